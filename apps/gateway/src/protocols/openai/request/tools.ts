import type { ClientTool } from '@turnwire/core/protocol';
import type { ToolUse } from '@turnwire/core/store';
import { BadParameter } from '../errors.ts';
import type { Parameters } from './parameters.ts';

interface Offer {
  tools?: ClientTool[];
  /** It is absent where the request says nothing of tools. */
  toolUse?: ToolUse;
}

/** A request's functions as the tools of a send, and how the model may use them. */
export function offerOf(parameters: Parameters, hosted: ToolUse['hosted'] = []): Offer {
  const { functions = [], parallel_tool_calls, max_tool_calls } = parameters;
  const choice = parameters.tool_choice ?? 'auto';
  const named = typeof choice === 'string' ? undefined : choice.type === 'function' ? [choice] : choice.tools;
  const unknown = named?.find(({ name }) => !functions.some((spec) => spec.name === name));
  if (unknown) throw new BadParameter('tool_choice', `\`tools\` has no function named "${unknown.name}".`);

  const isNarrowed = typeof choice === 'object' && choice.type === 'allowed_tools';
  const offered = functions.filter((spec) => !isNarrowed || named?.some(({ name }) => name === spec.name));
  const wanted = typeof choice === 'string' ? choice : isNarrowed ? choice.mode : { name: choice.name };
  const offeredHosted = isNarrowed ? [] : hosted;
  if (wanted === 'required' && offered.length + offeredHosted.length === 0)
    throw new BadParameter('tool_choice', '"required" needs `tools`.');

  const strict = offered.flatMap(({ name, strict }) => (strict ? name : []));
  const toolUse: ToolUse = {
    choice: wanted === 'auto' ? undefined : wanted,
    isSerial: parallel_tool_calls === false || undefined,
    maxCalls: max_tool_calls ?? undefined,
    strict: strict.length > 0 ? strict : undefined,
    hosted: offeredHosted.length > 0 ? offeredHosted : undefined,
  };
  const tools = offered.map(({ name, description, parameters }) => ({
    name,
    description: description ?? undefined,
    parameters: parameters ?? undefined,
  }));
  return {
    tools: tools.length > 0 ? tools : undefined,
    toolUse:
      tools.length > 0 || Object.values(toolUse).some((value) => value !== undefined) ? toolUse : undefined,
  };
}
