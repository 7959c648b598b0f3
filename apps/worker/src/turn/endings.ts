// The reasons that a turn's signal aborts with.

/** The turn was cancelled, erased or taken over. This worker must write nothing more. */
export const LEASE_LOST = new Error('The turn was cancelled or taken over.');

/** The turn returns to the queue, for any worker to take. */
export class HandOver extends Error {
  constructor(
    readonly where: 'front' | 'back',
    message: string,
  ) {
    super(message);
  }
}

export const SHUTTING_DOWN = new HandOver('front', 'The worker is shutting down.');
export const MAKING_ROOM = new HandOver('back', "Another owner's turn needs the room.");

/** Ends the turn with a failed reply. The message is shown to the user. */
export class TurnFailure extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}
