import type { ToolUse } from '@turnwire/core/store';
import type { Generation, ModelRequest } from '../models/types.ts';
import type { Turn } from './turn.ts';

type Offer = Pick<
  ModelRequest,
  'tools' | 'hostedTools' | 'toolChoice' | 'parallelToolCalls' | 'maxToolCalls'
>;

/** A step's tools, as an API client wants them used. */
export function narrowOffer(turn: Turn, use: ToolUse, { tools = [], hostedTools = [] }: Offer): Offer {
  const room = roomForCalls(turn, use);
  const toolChoice = room === 0 ? 'none' : use.choice;
  // The client waits for a call that it will see, so the agent's own tools do not satisfy `required`.
  const brought = new Set(turn.claim.options.tools?.map(({ name }) => name));
  const offered = toolChoice === 'required' ? tools.filter(({ name }) => brought.has(name)) : tools;
  return {
    tools: offered.map((spec) => (use.strict?.includes(spec.name) ? { ...spec, strict: true } : spec)),
    hostedTools: [
      ...hostedTools.filter(({ type }) => !use.hosted?.some((tool) => tool.type === type)),
      ...(use.hosted ?? []),
    ],
    toolChoice,
    parallelToolCalls: use.isSerial ? false : undefined,
    maxToolCalls: use.maxCalls,
  };
}

/** Many servers ignore these limits, so the calls beyond them are dropped. */
export function withinLimits(turn: Turn, use: ToolUse, generation: Generation): Generation {
  const calls = generation.calls.slice(0, roomForCalls(turn, use));
  const isEmptied = calls.length === 0 && generation.finishReason === 'tool_calls';
  return { ...generation, calls, finishReason: isEmptied ? 'stop' : generation.finishReason };
}

function roomForCalls({ draft }: Turn, { choice, isSerial, maxCalls = Infinity }: ToolUse): number {
  const left = Math.max(maxCalls - (draft.reply.tool_calls?.length ?? 0), 0);
  return choice === 'none' ? 0 : Math.min(left, isSerial ? 1 : Infinity);
}
