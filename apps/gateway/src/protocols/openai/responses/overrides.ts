import { MAX_FRAME_BYTES, type ModelParams, type OutputFormat, Refusal } from '@turnwire/core/protocol';
import type { Catalog, Overrides } from '@turnwire/core/store';
import { BadParameter } from './errors.ts';
import type { Asked, Echoed } from './request.ts';

interface Circumstances {
  catalog?: Catalog;
  agent?: Catalog['agents'][number];
  model?: string;
  hasPast: boolean;
}

const PARAMETER_NAMES = {
  temperature: 'temperature',
  topP: 'top_p',
  maxOutputTokens: 'max_output_tokens',
  reasoningEffort: 'reasoning.effort',
  reasoningSummary: 'reasoning.summary',
} as const;

/** Workers check schemas on their event loop, and patterns and references can make that slow. */
const COSTLY_KEYWORD = /"(pattern|\$\w*ref)":"|"patternProperties":/i;
const MAX_PLAIN_SCHEMA_LENGTH = 4000;

export function overridesOf(asked: Asked): Overrides {
  const instructions = [asked.instructions, ...asked.system].filter(Boolean).join('\n\n');
  // Each link of a chain may add to them.
  if (instructions.length > MAX_FRAME_BYTES)
    throw new BadParameter('input', "the chain's system messages are too long.");
  return { instructions: instructions || undefined, params: paramsOf(asked), output: outputOf(asked) };
}

/** Refuses what would undo a choice of the operator's. What the operator left open, anyone may set. */
export function forbidOverrides(asked: Asked, { catalog, agent, model, hasPast }: Circumstances): void {
  const forbidden = (param: string, problem: string): Refusal =>
    new BadParameter(param, `${problem}. This needs the admin key, or an agent with allowOverrides.`);
  const wanted = paramsOf(asked);
  const output = outputOf(asked);

  if (hasPast && asked.truncation === 'disabled')
    throw forbidden('truncation', "earlier turns are cut to the operator's limit");
  if (!catalog || !agent) {
    if (
      ![asked.instructions, ...asked.system, output, ...Object.values(wanted)].some((value) => value != null)
    )
      return;
    throw new Refusal('unavailable', 'No worker has said yet what a request may override.', 2000);
  }
  if (asked.instructions) throw forbidden('instructions', 'they are for the operator to give');
  if (asked.system.length > 0) throw forbidden('input', 'system and developer messages are instructions');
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
      if (value === undefined || fixed === undefined || value === fixed) continue;
      if (key === 'maxOutputTokens' && value < fixed) continue;
      throw forbidden(PARAMETER_NAMES[key], `the operator has set it to ${fixed}`);
    }
  }
}

function paramsOf({ temperature, top_p, max_output_tokens, reasoning }: Echoed): ModelParams {
  return {
    temperature: temperature ?? undefined,
    topP: top_p ?? undefined,
    maxOutputTokens: max_output_tokens ?? undefined,
    reasoningEffort: reasoning?.effort ?? undefined,
    reasoningSummary: reasoning?.summary ?? undefined,
  };
}

function outputOf({ text }: Echoed): OutputFormat | undefined {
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
