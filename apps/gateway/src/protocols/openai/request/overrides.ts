import { MAX_FRAME_BYTES, type ModelParams, type OutputFormat } from '@turnwire/core/protocol';
import type { Overrides } from '@turnwire/core/store';
import { z } from 'zod';
import { BadParameter } from '../errors.ts';
import type { Asked } from './parameters.ts';

const Variables = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).transform(String));

export function overridesOf(asked: Asked): Overrides {
  const instructions = [asked.instructions, ...asked.system].filter(Boolean).join('\n\n');
  // Each link of a chain may add to them.
  if (instructions.length > MAX_FRAME_BYTES)
    throw new BadParameter('input', "the chain's system messages are too long.");
  return {
    instructions: instructions || undefined,
    params: paramsOf(asked),
    output: outputOf(asked),
    variables: variablesOf(asked),
  };
}

function paramsOf(asked: Asked): ModelParams {
  const { text, reasoning } = asked;
  return {
    temperature: asked.temperature ?? undefined,
    topP: asked.top_p ?? undefined,
    frequencyPenalty: asked.frequency_penalty ?? undefined,
    presencePenalty: asked.presence_penalty ?? undefined,
    stop: asked.stop,
    seed: asked.seed,
    maxOutputTokens: asked.max_output_tokens ?? undefined,
    reasoningEffort: reasoning?.effort ?? undefined,
    reasoningSummary: reasoning?.summary ?? undefined,
    verbosity: text?.verbosity ?? undefined,
    promptCacheKey: asked.prompt_cache_key || undefined,
  };
}

function outputOf({ text }: Asked): OutputFormat | undefined {
  const format = text?.format;
  if (format?.type === 'json_object') return { name: 'output' };
  if (format?.type !== 'json_schema') return undefined;
  // The schema's own description reaches every provider.
  const description =
    [format.description, format.schema.description]
      .filter((text) => text && typeof text === 'string')
      .join('\n') || undefined;
  return { name: format.name, schema: { ...format.schema, description }, strict: format.strict ?? undefined };
}

function variablesOf({ metadata }: Asked): Overrides['variables'] {
  const given = metadata?.prompt_vars;
  if (given === undefined) return undefined;
  try {
    return Variables.parse(typeof given === 'string' ? JSON.parse(given) : given);
  } catch {
    throw new BadParameter('metadata.prompt_vars', 'must be an object of texts, or the JSON of one.');
  }
}
