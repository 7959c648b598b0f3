import { ModelParams } from '@turnwire/core/protocol';
import type { StoredResponse } from '@turnwire/core/store';
import { z } from 'zod';
import { Input } from './input.ts';

/** A parameter that Turnwire lacks, which is harmless at the values that ask for nothing. */
function only<Value extends string | number | boolean>(...values: [Value, ...Value[]]) {
  const allowed = values.map((value) => JSON.stringify(value)).join(' or ');
  return z.literal(values, `is supported only as ${allowed}.`).nullish();
}

const absent = z.null('is not supported.').optional();
const empty = (advice: string) => z.array(z.unknown()).max(0, `is not supported. ${advice}`.trim()).nullish();
const params = ModelParams.shape;

const MAX_SCHEMA_LENGTH = 256 * 1024;

const Schema = z
  .record(z.string(), z.unknown())
  .refine(
    (schema) => JSON.stringify(schema).length <= MAX_SCHEMA_LENGTH,
    `must be at most ${MAX_SCHEMA_LENGTH} characters of JSON.`,
  );

const Format = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal(['text', 'json_object']) }),
  z.strictObject({
    type: z.literal('json_schema'),
    name: z.string().regex(/^[\w-]{1,64}$/, 'must be 1 to 64 of A-Z, a-z, 0-9, _ and -'),
    schema: Schema,
    description: z.string().optional(),
    strict: z.boolean().nullish(),
  }),
]);

const Metadata = z
  .record(z.string().max(64), z.string().max(512))
  .refine((pairs) => Object.keys(pairs).length <= 16, 'must have at most 16 keys.');

/** What a response repeats of its request. */
export const Echoed = z.strictObject({
  model: z.string().min(1).max(200).nullish().describe('A model, `agent:NAME` or `agent:NAME:MODEL`.'),
  instructions: z.string().nullish(),
  previous_response_id: z.string().nullish(),
  background: z.boolean().nullish(),
  store: z.boolean().nullish(),
  metadata: Metadata.nullish(),
  user: z.string().max(512).nullish(),
  safety_identifier: z.string().max(512).nullish(),
  temperature: params.temperature.nullable(),
  top_p: params.topP.nullable(),
  max_output_tokens: params.maxOutputTokens.nullable(),
  truncation: z.enum(['auto', 'disabled']).nullish(),
  reasoning: z
    .strictObject({
      effort: z.enum(['none', 'minimal', 'low', 'medium', 'high', 'xhigh', 'max']).nullish(),
      summary: params.reasoningSummary.nullable(),
      generate_summary: absent,
      context: only('auto'),
      mode: only('standard'),
    })
    .nullish(),
  text: z.strictObject({ format: Format.nullish(), verbosity: only('medium') }).nullish(),
});
export type Echoed = z.infer<typeof Echoed>;

export const CreateBody = Echoed.extend({
  input: Input,
  stream: z.boolean().nullish(),
  stream_options: z.strictObject({ include_obfuscation: z.boolean().nullish() }).nullish(),
  tools: empty('Tools belong to an agent: choose one with model "agent:NAME".'),
  include: empty(''),
  context_management: empty(''),
  tool_choice: only('auto'),
  parallel_tool_calls: only(true),
  service_tier: only('auto', 'default'),
  top_logprobs: only(0),
  conversation: absent,
  max_tool_calls: absent,
  moderation: absent,
  prompt: absent,
  prompt_cache_key: absent,
  prompt_cache_retention: absent,
});
export type CreateBody = z.infer<typeof CreateBody>;

export const RetrieveQuery = z.strictObject({
  stream: z.stringbool().optional(),
  starting_after: z.coerce.number().int().min(-1).optional(),
  include_obfuscation: z.stringbool().optional(),
});

/** What is stored of a request, beside its turns. */
export interface Asked extends Echoed {
  store: boolean;
  /** Its system and developer messages and those of its ancestors. Unlike `instructions`, they are handed down. */
  system: string[];
  /** The body's hash, by which an Idempotency-Key is held to one request. */
  fingerprint?: string;
}

/** Its request may be large and is seldom needed, so it is stowed. */
export type Stored = StoredResponse<() => Asked>;
