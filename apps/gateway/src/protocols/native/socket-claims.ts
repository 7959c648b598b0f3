import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CallClaim } from '@turnwire/core/protocol';
import { type ConversationRef, claimCall, claimMs, isPassing, type Store } from '@turnwire/core/store';
import type { WebSocket } from 'ws';

const claimsOf = new WeakMap<WebSocket, { ownName: string; renewing: Set<string> }>();

/** Claims a call, and renews the claim while the socket is open. A tab in the background could not: its timers sleep. */
export async function claimForSocket(
  store: Store,
  ref: ConversationRef,
  socket: WebSocket,
  { call_id, claimant }: CallClaim,
): Promise<void> {
  const claims = claimsOf.get(socket) ?? { ownName: randomUUID(), renewing: new Set() };
  claimsOf.set(socket, claims);
  const renew = await claimCall(store, ref, call_id, claimant ?? claims.ownName);
  if (claims.renewing.has(call_id)) return;

  async function keep(): Promise<void> {
    for (;;) {
      await sleep(claimMs(store) / 5, undefined, { ref: false });
      if (socket.readyState !== socket.OPEN) return;
      try {
        await renew();
      } catch (error) {
        if (!isPassing(error)) return;
      }
    }
  }
  claims.renewing.add(call_id);
  void keep().finally(() => claims.renewing.delete(call_id));
}
