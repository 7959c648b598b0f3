import type { ToolUse } from '@turnwire/core/store';
import type { Generation, ModelRequest, ToolSpec } from '../../models/types.ts';
import type { Turn } from '../turn.ts';

type Offer = Pick<ModelRequest, 'tools' | 'hostedTools'>;

/** A step's tools, as an API client wants them used. */
export function narrowOffer(turn: Turn, use: ToolUse, offer: Offer): Partial<ModelRequest> {
  const { strict = [], hosted = [] } = use;
  const toolChoice = roomForCalls(turn, use) === 0 ? 'none' : use.choice;
  const all = (offer.tools ?? []).map(
    (spec): ToolSpec => (strict.includes(spec.name) ? { ...spec, strict: true } : spec),
  );
  const brought = all.filter((spec) => turn.claim.options.tools?.some(({ name }) => name === spec.name));
  const ownHosted = (offer.hostedTools ?? []).filter(
    ({ type }) => !hosted.some((tool) => tool.type === type),
  );
  return {
    // The client waits for a call that it will see, so the agent's own tools do not satisfy `required`.
    tools: toolChoice === 'required' ? brought : all,
    hostedTools: [...ownHosted, ...hosted],
    essentialTools: [...brought, ...hosted],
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
