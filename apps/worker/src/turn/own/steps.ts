import type { RunContext, StepContext } from '../../agents/run-types.ts';
import { traceStep } from '../../tracing/trace-tool.ts';
import { TurnFailure } from '../endings.ts';
import { toolContext } from '../tools/tool-context.ts';
import { checkpoint, type Turn } from '../turn.ts';
import type { Memo } from './memo.ts';

const MAX_ERROR_CHARS = 1000;
const GENERATED = [
  'text',
  'reasoningText',
  'content',
  'sources',
  'toolCalls',
  'toolResults',
  'finishReason',
  'usage',
  'totalUsage',
  'output',
];

type Work = (context: StepContext) => unknown;

/** A failure is stored too, so that the next attempt takes the same way through the agent's code. */
type Outcome = { value?: unknown } | { error: string };

/** Makes `step`. A name that is used again is another step, known by how many calls with that name came before. */
export function createStep(
  turn: Turn,
  memo: Memo,
  signal: AbortSignal,
  onEnd: () => void,
): RunContext['step'] {
  const uses = new Map<string, number>();

  async function runOnce(name: string, key: string, work: Work): Promise<unknown> {
    signal.throwIfAborted();
    const outcome: Outcome = JSON.parse(memo.get(key) ?? (await traceStep(name, () => record(key, work))));
    if ('error' in outcome) throw new Error(outcome.error);
    return outcome.value;
  }

  async function record(key: string, work: Work): Promise<string> {
    // This write proves the lease: a worker that was frozen starts no step.
    await checkpoint(turn);
    signal.throwIfAborted();
    try {
      const json = toJson(await work({ idempotencyKey: toolContext(turn, key).idempotencyKey, signal }));
      memo.set(key, json);
      return json;
    } catch (error) {
      // A failure after an abort is the abort's doing, and says nothing of the step.
      signal.throwIfAborted();
      const message = String((error as Error | undefined)?.message ?? error);
      memo.set(key, JSON.stringify({ error: message.slice(0, MAX_ERROR_CHARS) }));
      throw error;
    } finally {
      await checkpoint(turn);
      onEnd();
    }
  }

  return (name, work) => {
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    const result = runOnce(name, `step ${use} ${name}`, work);
    // The agent may await it only later, and a rejection that nobody handles ends the process.
    result.catch(() => {});
    return result as Promise<never>;
  };
}

function toJson(value: unknown): string {
  const object = Object(value);
  if ('fullStream' in object)
    throw new TurnFailure('agent_failed', 'A step of the agent returned a stream, which cannot be stored.');
  try {
    return JSON.stringify({ value: isGenerated(object) ? fieldsOf(object) : value });
  } catch {
    throw new TurnFailure('agent_failed', 'A step of the agent returned what cannot be written as JSON.');
  }
}

/** What `generateText` returns. Its fields are getters, which JSON would lose. */
function isGenerated(value: object): boolean {
  return 'steps' in value && 'text' in value && !Object.hasOwn(value, 'text');
}

function fieldsOf(result: Record<string, unknown>): object {
  const fields: Record<string, unknown> = {};
  for (const name of GENERATED) {
    try {
      fields[name] = result[name];
    } catch {
      // `output` throws where there is none.
    }
  }
  return fields;
}
