import type { Message } from '@turnwire/core/protocol';
import type { Output } from '../agents/types.ts';
import { lastStepText } from '../memory/progress.ts';
import { unfenced } from '../models/reply/unfenced.ts';
import type { ChatMessage, Generation } from '../models/types.ts';
import { TurnFailure } from './endings.ts';
import type { Plan } from './plan.ts';
import { restart } from './reply/open-reply.ts';
import { callModel } from './step/call-model.ts';
import { JsonGate } from './step/json-gate.ts';
import { announceCalls } from './tools/announce-calls.ts';
import { settleCalls } from './tools/settle-calls.ts';
import { toolsOf } from './tools/turn-tools.ts';
import type { Turn } from './turn.ts';

/** Calls the model, and the tools that it asks for, until it has an answer. Returns none where the turn is parked. */
export async function converse(turn: Turn, plan: Plan): Promise<Message | undefined> {
  const { draft, progress } = turn;
  const tools = await toolsOf(turn, plan.agent);
  let repair: ChatMessage[] | undefined;
  let followsProse = false;
  let model = draft.reply.model ?? plan.model;
  for (;;) {
    const calls = progress.steps.length > 0 && (await settleCalls(turn, plan.agent, tools));
    if (calls === 'parked') return undefined;
    if (calls === 'left') return complete(turn, { model, finishReason: 'tool_calls' });
    const gate = plan.output && new JsonGate(draft);
    // With tools on offer, most servers get no output format. A repair has none, and so is held to the schema.
    const generation = await callModel(turn, plan, repair?.length ? undefined : tools, repair, gate);
    if (generation.calls.length > 0) {
      gate?.open();
      await announceCalls(turn, plan, tools, generation);
      model = generation.model;
      repair &&= [];
      continue;
    }
    if (!plan.output || !gate || ['refusal', 'content_filter'].includes(generation.finishReason)) {
      gate?.open();
      return complete(turn, generation);
    }

    const text = gate.isOpen ? lastStepText(draft.reply, progress) : gate.answer;
    const json = unfenced(text);
    const parsed = await plan.output.parse(json);
    if ('value' in parsed) {
      if (!gate.isOpen) gate.open(text);
      return { ...(await complete(turn, generation)), output: parsed.value };
    }
    // Prose beside tools was held to no format, so the first JSON that follows it still has its repair.
    const isProse = !/^\s*[{[]/.test(json);
    if (repair && (isProse || !followsProse)) {
      gate.open();
      throw new TurnFailure('invalid_output', `The reply does not fit its schema: ${parsed.problem}`);
    }
    followsProse = isProse && tools.size > 0;
    repair = [{ role: 'assistant', text }, askForRepair(plan.output, parsed.problem)];
    if (gate.isOpen) restart(turn, generation.model);
  }
}

async function complete(
  { draft, progress, tab, context }: Turn,
  { model, finishReason, carry, unread }: Omit<Generation, 'calls' | 'usage'>,
): Promise<Message> {
  // The size limit may have struck in the text that was held.
  if (context.signal.reason instanceof TurnFailure) throw context.signal.reason;
  if (carry) {
    progress.closing = { textEnd: draft.reply.text.length, carry };
    await draft.save(JSON.stringify(progress));
  }
  const reply = unread?.length ? { ...draft.reply, unread_files: unread } : draft.reply;
  return { ...reply, status: 'completed', model, usage: tab.usage, finish_reason: finishReason };
}

function askForRepair({ format }: Output, problem: string): ChatMessage {
  const schema = JSON.stringify(format.schema ?? { type: 'object' });
  return {
    role: 'user',
    text: `That does not fit: ${problem}\nAnswer again, with only JSON for this schema: ${schema}`,
  };
}
