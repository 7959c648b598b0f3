import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '@turnwire/core/protocol';
import type { Catalog, Overrides } from '@turnwire/core/store';
import { BadParameter } from '../errors.ts';
import type { Asked } from './parameters.ts';

interface Circumstances {
  catalog?: Catalog;
  agent?: Catalog['agents'][number];
  model?: string;
  hasPast: boolean;
}

const PARAMETER_NAMES = {
  temperature: 'temperature',
  topP: 'top_p',
  frequencyPenalty: 'frequency_penalty',
  presencePenalty: 'presence_penalty',
  stop: 'stop',
  seed: 'seed',
  maxOutputTokens: 'max_output_tokens',
  reasoningEffort: 'reasoning.effort',
  reasoningSummary: 'reasoning.summary',
  verbosity: 'text.verbosity',
  promptCacheKey: 'prompt_cache_key',
} as const;

/** Patterns and references can make a check slow, and a worker's other checks wait behind it. */
const COSTLY_KEYWORD = /"(pattern|\$\w*ref)":"|"patternProperties":/i;
const MAX_PLAIN_SCHEMA_LENGTH = 4000;

/** Refuses what would undo a choice of the operator's. What the operator left open, anyone may set. */
export function forbidOverrides(
  asked: Asked,
  { instructions, params: wanted = {}, output, variables, toolUse, given }: Overrides,
  { catalog, agent, model, hasPast }: Circumstances,
): void {
  const forbidden = (param: string, problem: string, setting = 'allowOverrides'): Refusal =>
    new BadParameter(param, `${problem}. This needs the admin key, or an agent with ${setting}.`);

  if (hasPast && asked.truncation === 'disabled')
    throw forbidden('truncation', "earlier turns are cut to the operator's limit");
  if (!catalog || !agent) {
    const overriding = [instructions, output, variables, toolUse, given, ...Object.values(wanted)];
    if (overriding.every((value) => value === undefined)) return;
    throw new Refusal('unavailable', 'No worker has said yet what a request may override.', 2000);
  }
  if (asked.instructions) throw forbidden('instructions', 'they are for the operator to give');
  if (asked.system.length > 0) throw forbidden('input', 'system and developer messages are instructions');
  if (variables) throw forbidden('metadata.prompt_vars', 'they become part of the instructions');
  if (toolUse?.hosted) throw forbidden('tools', "hosted tools run on the operator's account");
  if (asked.functions && !agent.allowClientTools)
    throw forbidden('tools', 'the agent takes no functions from its callers', 'allowClientTools');
  if (given && !agent.allowClientTools)
    throw forbidden('input', 'the agent takes no function outputs from its callers', 'allowClientTools');
  if (agent.hasOutput && output) throw forbidden('text.format', 'the agent has its own format');
  const schema = JSON.stringify(output?.schema ?? {});
  if (schema.length > MAX_PLAIN_SCHEMA_LENGTH || COSTLY_KEYWORD.test(schema)) {
    throw forbidden(
      'text.format.schema',
      `it has a pattern, a $ref or over ${MAX_PLAIN_SCHEMA_LENGTH} characters`,
    );
  }

  for (const modelParams of catalog.modelParams[model ?? agent.model ?? catalog.defaultModel] ?? [{}]) {
    const set = { ...modelParams, ...agent.params };
    for (const key of Object.keys(PARAMETER_NAMES) as (keyof typeof PARAMETER_NAMES)[]) {
      const [value, fixed] = [wanted[key], set[key]];
      if (value === undefined || fixed === undefined || isDeepStrictEqual(value, fixed)) continue;
      if (key === 'maxOutputTokens' && value < fixed) continue;
      throw forbidden(PARAMETER_NAMES[key], `the operator has set it to ${fixed}`);
    }
  }
}
