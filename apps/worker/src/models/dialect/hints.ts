import type { Prompt } from '../types.ts';

interface Hints {
  prompt_cache_key?: string;
  verbosity?: Prompt['params']['verbosity'];
  parallel_tool_calls?: false;
}

/** OpenAI's fields that a request can do without: those that are set, and that this server has not refused. */
export function hintsOf({ params, tools, parallelToolCalls, dialect }: Prompt): Hints {
  const hints: Hints = {
    prompt_cache_key: params.promptCacheKey,
    verbosity: params.verbosity,
    parallel_tool_calls: tools?.length ? parallelToolCalls : undefined,
  };
  const isSent = ([field, value]: [string, unknown]): boolean =>
    value !== undefined && !dialect.refusedHints.includes(field);
  return Object.fromEntries(Object.entries(hints).filter(isSent));
}
