import type { Message } from '@turnwire/core/protocol';
import { runBounded, TimedOut } from '../../agents/operator-code.ts';
import type { Run, RunMessage } from '../../agents/run-types.ts';
import type { Output } from '../../agents/types.ts';
import type { Recall } from '../../memory/recall.ts';
import { failureFrom, isSdkError } from '../../models/ai-sdk/errors.ts';
import { ModelError } from '../../models/index.ts';
import { unfenced } from '../../models/reply/unfenced.ts';
import { estimateInput } from '../../models/usage/request-usage.ts';
import { TurnFailure } from '../endings.ts';
import type { Plan } from '../plan.ts';
import type { Turn } from '../turn.ts';
import { agentFailure, agentTimeout } from './agent-failure.ts';
import { CheckedDraft } from './checked-draft.ts';
import type { Memo } from './memo.ts';
import { withMessages } from './messages.ts';
import { PartSink } from './part-sink.ts';
import { readParts } from './parts.ts';
import { RunTab } from './run-tab.ts';
import { createStep } from './steps.ts';

/** Has the operator's own `run` write the reply. */
export function runAgent(turn: Turn, plan: Plan, recalled: Recall, run: Run, memo: Memo): Promise<Message> {
  const draft = new CheckedDraft(turn);
  return withMessages(turn, recalled, async (messages, unread) => {
    const { text, files } = turn.claim.prompt;
    const input = await estimateInput({ ...plan.request, messages: [{ role: 'user', text, files }] });
    const tab = new RunTab(turn.tab, input);
    const sink = new PartSink(turn, draft, tab, plan.agent.limits);
    try {
      await drive(turn, plan, { run, messages, memo, sink });
    } catch (error) {
      // A failed reply keeps its images.
      await sink.images.stored().catch(() => {});
      throw failureOf(turn, error);
    } finally {
      await tab.close();
    }
    await sink.images.stored();
    const ending = sink.end();
    const { reply } = turn.draft;
    if (!reply.text.trim() && !reply.tool_calls && !reply.files)
      throw new TurnFailure('empty_reply', 'The agent gave no text.');
    return {
      ...reply,
      ...ending,
      status: 'completed',
      usage: turn.tab.usage,
      unread_files: unread.length > 0 ? unread : undefined,
      output: plan.output && (await outputOf(reply, plan.output)),
    };
  });
}

/** Ends at an abort or a time limit, even where the agent ignores its signal. Nothing that it does later counts. */
async function drive(
  turn: Turn,
  { agent: { limits }, instructions, output }: Plan,
  { run, messages, memo, sink }: { run: Run; messages: RunMessage[]; memo: Memo; sink: PartSink },
): Promise<void> {
  const { idleMs = limits.toolMs, runMs } = limits;
  const stop = new AbortController();
  const silence = setTimeout(() => stop.abort(agentTimeout('idleMs', idleMs)), idleMs);
  const signal = AbortSignal.any([turn.context.signal, stop.signal]);

  async function consume(): Promise<void> {
    const step = createStep(turn, memo, signal, () => silence.refresh());
    const outputSchema = output?.format.schema;
    const given = await run({ ...turn.context, signal, messages, instructions, outputSchema, step });
    await readParts(given, signal, (part) => {
      silence.refresh();
      sink.take(part);
    });
  }

  try {
    await runBounded(consume, runMs, signal);
  } catch (error) {
    // Its requests and steps that are still under way end too.
    stop.abort();
    throw error instanceof TimedOut ? agentTimeout('runMs', runMs) : error;
  } finally {
    clearTimeout(silence);
  }
}

/** A provider's refusal has the code that it would have in any other turn. */
function failureOf(turn: Turn, error: unknown): unknown {
  const failure = agentFailure(turn, 'run', error);
  return isSdkError(error) || error instanceof ModelError ? failureFrom(error) : failure;
}

async function outputOf({ text, tool_calls }: Message, output: Output): Promise<unknown> {
  const parsed = await output.parse(unfenced(text.slice(tool_calls?.at(-1)?.text_offset)));
  if ('value' in parsed) return parsed.value;
  throw new TurnFailure('invalid_output', `The reply does not fit its schema: ${parsed.problem}`);
}
