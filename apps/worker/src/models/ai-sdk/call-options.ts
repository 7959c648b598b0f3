import type { LanguageModelV3CallOptions as CallOptions } from '@ai-sdk/provider';
import { hintsOf } from '../dialect/hints.ts';
import { askForOutput } from '../dialect/output-format.ts';
import type { Attempt } from '../reply/attempt.ts';
import type { ModelSpec } from '../setup/model-spec.ts';
import type { HostedTool, Prompt } from '../types.ts';
import { merged } from './blocks.ts';
import { sdkMessages } from './messages.ts';

/** What `doStream` is called with. Version 4 adds `reasoning`. */
export function callOptions(
  spec: ModelSpec,
  prompt: Prompt,
  attempt: Attempt,
): CallOptions & { reasoning?: string } {
  const { tools = [], hostedTools = [], toolChoice, params } = prompt;
  const { instructions, format } = askForOutput(prompt);
  const offered = [
    ...tools.map(({ parameters, ...tool }) => ({ type: 'function', ...tool, inputSchema: parameters })),
    ...hostedTools.map(providerTool),
  ] as NonNullable<CallOptions['tools']>;
  if (params.reasoningEffort && spec.languageModel?.specificationVersion !== 'v4')
    attempt.ignored = [
      { feature: 'reasoningEffort', details: 'Before AI SDK 7, set it in providerOptions.' },
    ];

  return {
    prompt: sdkMessages(spec, prompt, instructions),
    tools: offered.length > 0 ? offered : undefined,
    toolChoice: offered.length > 0 ? sdkChoice(toolChoice) : undefined,
    responseFormat: format && { type: 'json', name: format.name, schema: format.schema },
    maxOutputTokens: params.maxOutputTokens,
    temperature: params.temperature,
    topP: params.topP,
    frequencyPenalty: params.frequencyPenalty,
    presencePenalty: params.presencePenalty,
    stopSequences: params.stop?.length ? params.stop : undefined,
    seed: params.seed,
    reasoning: params.reasoningEffort,
    headers: spec.headers,
    providerOptions: merged(spec.providerOptions, hintOptions(prompt)),
    // Only these show the pings of a model that thinks in silence.
    includeRawChunks: true,
  };
}

function sdkChoice(choice: Prompt['toolChoice']): CallOptions['toolChoice'] {
  return typeof choice === 'object' ? { type: 'tool', toolName: choice.name } : { type: choice ?? 'auto' };
}

/** The SDK has no common field for these. A package reads only the options under its own name. */
function hintOptions(prompt: Prompt): object {
  const { prompt_cache_key, verbosity, parallel_tool_calls } = hintsOf(prompt);
  const all = {
    promptCacheKey: prompt_cache_key,
    textVerbosity: verbosity,
    parallelToolCalls: parallel_tool_calls,
    maxToolCalls: prompt.maxToolCalls,
    reasoningSummary: prompt.params.reasoningSummary,
  };
  const set = Object.entries(all).filter(([, value]) => value !== undefined);
  return {
    ...(set.length > 0 && { openai: Object.fromEntries(set) }),
    ...(parallel_tool_calls === false && { anthropic: { disableParallelToolUse: true } }),
  };
}

/** `anthropic.web_search_20250305` is called `web_search`. */
function providerTool({ type, id, args = {} }: HostedTool): object {
  return { type, id, args, name: String(id).replace(/^[^.]*\.|_\d{8}$/g, '') };
}
