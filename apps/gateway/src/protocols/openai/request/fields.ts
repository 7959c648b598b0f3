// The pieces of request that Responses and Chat Completions spell alike.
import { ClientTool, ModelParams } from '@turnwire/core/protocol';
import { z } from 'zod';

const MAX_SCHEMA_LENGTH = 256 * 1024;
const MAX_VARIABLES_LENGTH = 8 * 1024;

export const MAX_ITEMS = 2048;

/** A parameter that Turnwire lacks, which is harmless at the values that ask for nothing. */
export function only<Value extends string | number | boolean>(...values: [Value, ...Value[]]) {
  const allowed = values.map((value) => JSON.stringify(value)).join(' or ');
  return z.literal(values, `is supported only as ${allowed}.`).nullish();
}

export const absent = z.null('is not supported.').optional();
export const params = ModelParams.shape;

export const Name = ClientTool.shape.name;
export const CallId = z.string().min(1).max(256);
export const Effort = z.enum(['none', 'minimal', 'low', 'medium', 'high', 'xhigh', 'max']).nullish();

const Schema = z
  .record(z.string(), z.unknown())
  .refine(
    (schema) => JSON.stringify(schema).length <= MAX_SCHEMA_LENGTH,
    `must be at most ${MAX_SCHEMA_LENGTH} characters of JSON.`,
  );

export const PlainFormat = z.strictObject({ type: z.literal(['text', 'json_object']) });

export const NamedSchema = z.strictObject({
  name: Name,
  schema: Schema,
  description: z.string().nullish(),
  strict: z.boolean().nullish(),
});

export const FunctionSpec = z.strictObject({
  name: Name,
  description: z.string().nullish(),
  parameters: Schema.nullish(),
  strict: z.boolean().nullish(),
});
export type FunctionSpec = z.infer<typeof FunctionSpec>;

/** OpenAI's metadata holds only text, so `prompt_vars` may be an object or the JSON of one. */
const PromptVars = z
  .union([z.string(), z.record(z.string(), z.unknown())])
  .refine(
    (variables) => JSON.stringify(variables).length <= MAX_VARIABLES_LENGTH,
    `must be at most ${MAX_VARIABLES_LENGTH} characters of JSON.`,
  );

const Metadata = z
  .object({ prompt_vars: PromptVars.optional() })
  .catchall(z.string().max(512))
  .refine((pairs) => Object.keys(pairs).length <= 16, 'must have at most 16 keys.')
  .refine((pairs) => Object.keys(pairs).every(({ length }) => length <= 64), 'a key may have 64 characters.');

export const Common = z.strictObject({
  model: z.string().min(1).max(200).nullish().describe('A model, `agent:NAME` or `agent:NAME:MODEL`.'),
  metadata: Metadata.nullish(),
  user: z.string().max(512).nullish(),
  safety_identifier: z.string().max(512).nullish(),
  prompt_cache_key: z.string().max(64).nullish(),
  temperature: params.temperature.nullable(),
  top_p: params.topP.nullable(),
  frequency_penalty: params.frequencyPenalty.nullable(),
  presence_penalty: params.presencePenalty.nullable(),
  parallel_tool_calls: z.boolean().nullish(),
});

/** These are accepted where they change nothing. */
export const INERT = {
  service_tier: only('auto', 'default'),
  top_logprobs: only(0),
  prompt_cache_retention: only('in_memory', 'in-memory'),
  moderation: absent,
};
