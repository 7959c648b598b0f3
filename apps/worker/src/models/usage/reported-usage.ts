import { plainUsage, type Usage } from '@turnwire/core/protocol';
import type { ModelConfig } from '../setup/model-config.ts';

type Count = number | null | undefined;

/** Usage from a provider's counts, or nothing where they are missing, senseless or a placeholder of zeros. */
export function reportedUsage(
  input: Count,
  output: Count,
  cached?: Count,
  reasoning?: Count,
): Usage | undefined {
  if (!isCount(input) || !isCount(output) || input + output === 0) return undefined;
  const usage = plainUsage(input, output);
  if (isCount(cached)) usage.cached_tokens = Math.min(cached, input);
  if (isCount(reasoning)) usage.reasoning_tokens = reasoning;
  return usage;
}

export function withCost(usage: Usage, prices: ModelConfig['prices'], cacheWrites?: Count): Usage {
  if (!prices) return usage;
  const cached = usage.cached_tokens ?? 0;
  const written = isCount(cacheWrites) ? Math.min(cacheWrites, usage.input_tokens - cached) : 0;
  const { input, output, cachedInput = input, cacheWrite = input } = prices;
  const reading =
    (usage.input_tokens - cached - written) * input + cached * cachedInput + written * cacheWrite;
  return { ...usage, cost: (reading + usage.output_tokens * output) / 1e6 };
}

function isCount(value: Count): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
