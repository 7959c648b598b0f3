import type { TurnwireError } from '../error.ts';
import type { ToolOutcome } from './tool-runner.ts';

const UNFIT = ['result_too_large', 'body_too_large', 'invalid_request', 'invalid_json'];
/** The least that an agent's `resultChars` may be. */
const SHORTEST_LIMIT = 200;

/** A result that the gateway cannot take fails its call, so that the turn does not wait for another. */
export async function answerCall(
  post: (outcome: ToolOutcome) => Promise<unknown>,
  outcome: ToolOutcome,
): Promise<void> {
  const fail = (why: string): Promise<unknown> =>
    post({
      error: (outcome.error ?? `The tool ran, but its result is lost. ${why}`).slice(0, SHORTEST_LIMIT),
    });
  try {
    JSON.stringify(outcome);
  } catch {
    return void (await fail('It cannot be written as JSON.'));
  }
  await post(outcome).catch((error: TurnwireError) => {
    if (!UNFIT.includes(error.code)) throw error;
    return fail(error.message);
  });
}
