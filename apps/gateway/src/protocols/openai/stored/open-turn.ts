// A response ends with its function calls. The request that brings their outputs repeats that turn, and goes on.
import { isDeepStrictEqual } from 'node:util';
import { findPrompt, type GivenStep, type Session, type Store } from '@turnwire/core/store';
import type { OpenTurn } from '../request/dialogue.ts';
import { functionCalls, textOf } from './function-calls.ts';
import { lookUpResponse } from './lookup.ts';
import { responseIdIn } from './part-ids.ts';
import type { Stored } from './stored.ts';

/** The part of a worker's checkpoint that is handed on. */
interface Progress {
  given?: GivenStep[];
  steps: (Omit<GivenStep, 'text'> & { textEnd: number })[];
}

/** The turn that waits for a response's function outputs. There is none unless it ended with function calls. */
export async function readOpenTurn(store: Store, { ref, turn }: Stored): Promise<OpenTurn | undefined> {
  const { prompt, reply, progress } = (await findPrompt(store, turn.ref, turn.promptId, 'whole')) ?? {};
  const calls = functionCalls(ref.id, reply);
  if (!prompt || !reply?.tool_calls || !progress || calls.length === 0) return undefined;

  const outcomes = new Map(
    reply.tool_calls.map(({ id, result }, at) => {
      const clientId = calls.find(({ index }) => index === at)?.id;
      return [id, clientId ? { clientId } : { result: textOf(result) }];
    }),
  );
  const { given = [], steps }: Progress = JSON.parse(progress);
  const own = steps.map(({ textEnd, calls, carry }, at) => ({
    text: reply.text.slice(steps[at - 1]?.textEnd ?? 0, textEnd),
    calls: calls.map((call) => ({ ...call, ...outcomes.get(call.id) })),
    carry,
  }));
  return { prompt, steps: [...given, ...own] };
}

/** The response that made a function call, if it is the caller's and still exists. */
export async function responseOfCall(
  store: Store,
  caller: Session,
  callId = '',
): Promise<Stored | undefined> {
  return (await lookUpResponse(store, caller, responseIdIn(callId) ?? ''))?.stored;
}

/**
 * Gives the steps of a stateless request what its client never saw: the provider's signatures and reasoning, and the
 * calls to the agent's own tools. A step whose calls the client has changed stays as the client gave it.
 */
export async function restoreSteps(store: Store, caller: Session, steps: GivenStep[]): Promise<GivenStep[]> {
  const maker = await responseOfCall(store, caller, steps.at(-1)?.calls[0]?.clientId);
  const stored = (maker && (await readOpenTurn(store, maker)))?.steps ?? [];
  // A run is a step with the client's calls, and the steps before it that had none.
  const runs = new Map<string | undefined, GivenStep[]>();
  const run: GivenStep[] = [];
  for (const step of stored) {
    run.push(step);
    const clientId = step.calls.find((call) => call.clientId)?.clientId;
    if (clientId) runs.set(clientId, run.splice(0));
  }

  return steps.flatMap((step) => {
    const known = runs.get(step.calls[0]?.clientId);
    if (!known || !isDeepStrictEqual(clientCalls(known), clientCalls([step]))) return step;
    const results = new Map(step.calls.map(({ clientId, result }) => [clientId, result]));
    return known.map(({ calls, ...rest }) => ({
      ...rest,
      calls: calls.map((call) => ({ ...call, result: results.get(call.clientId) ?? call.result })),
    }));
  });
}

/** Clients parse arguments and write them out anew. */
function clientCalls(steps: GivenStep[]): unknown[] {
  const calls = steps.flatMap((step) => step.calls.filter(({ clientId }) => clientId));
  return calls.map(({ clientId, name, arguments: json }) => {
    try {
      return [clientId, name, JSON.parse(json)];
    } catch {
      return [clientId, name, json];
    }
  });
}
