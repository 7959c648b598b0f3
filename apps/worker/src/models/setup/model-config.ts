import { ModelParams } from '@turnwire/core/protocol';
import { RESUME_MODES } from '@turnwire/core/settings';
import { z } from 'zod';
import { LanguageModel, ProviderOptions } from '../ai-sdk/language-model.ts';

const milliseconds = z.int().positive().max(86_400_000);
const price = z.number().nonnegative();

const Headers = z.record(
  z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, 'must be a valid header name'),
  z.string().regex(/^[\t\x20-\x7e]*$/, 'must be printable ASCII on one line'),
);

/** An AI SDK model has these from its provider. */
const FOR_OWN_APIS = [
  'api',
  'baseURL',
  'apiKey',
  'apiKeyFile',
  'model',
  'query',
  'body',
  'maxTokensField',
] as const;
const FOR_AI_SDK = ['providerOptions', 'cachePoint'] as const;

/** One entry of `models` in the config module. docs/models.md says what each field means. */
export const ModelConfig = z
  .strictObject({
    api: z.enum(['chat', 'responses', 'completions', 'text-generation', 'demo']).optional(),
    baseURL: z
      .url({ protocol: /^https?$/, hostname: /./, error: 'must be a URL such as http://127.0.0.1:11434/v1' })
      .optional(),
    /** A function is called for each request. */
    apiKey: z
      .custom<string | (() => string | Promise<string>)>(
        (value) => typeof value === 'string' || typeof value === 'function',
        'must be a string, or a function that returns one',
      )
      .optional(),
    apiKeyFile: z.string().min(1).optional(),
    model: z.string().min(1).optional(),
    /** Any AI SDK model, such as `anthropic('claude-sonnet-4-5')`, in the place of the fields above. */
    languageModel: LanguageModel.optional(),
    /** The `providerOptions` of each call to `languageModel`. */
    providerOptions: ProviderOptions.optional(),
    /** The `providerOptions` of the instructions and of the last message, for a prompt cache that needs marks. */
    cachePoint: ProviderOptions.optional(),
    fallback: z.array(z.string().min(1)).default([]),
    contextTokens: z.int().positive().optional(),
    /** The files that it reads whole. Unset, its refusals tell. */
    accepts: z.array(z.enum(['image', 'pdf'])).optional(),
    ...ModelParams.shape,
    maxTokensField: z.enum(['max_tokens', 'max_completion_tokens']).optional(),
    /** The chat template opens `<think>` itself, so the model writes only the closing tag. */
    startsInReasoning: z.boolean().optional(),
    /** How a reply that was cut goes on. Unset, MODEL_RESUME says. */
    resume: z.enum(RESUME_MODES).optional(),
    headers: Headers.optional(),
    query: z.record(z.string(), z.string()).optional(),
    body: z.record(z.string(), z.unknown()).optional(),
    /** For a million tokens. */
    prices: z
      .strictObject({
        input: price,
        output: price,
        cachedInput: price.optional(),
        cacheWrite: price.optional(),
      })
      .optional(),
    /** Requests at once, over all workers. */
    maxConcurrent: z.int().positive().optional(),
    idleTimeoutMs: milliseconds.default(120_000),
    progressTimeoutMs: milliseconds.default(600_000),
    attempts: z.int().min(1).max(20).default(4),
    retryDelayMs: milliseconds.default(500),
    rateLimitWaitMs: milliseconds.default(60_000),
    restMs: milliseconds.default(30_000),
  })
  .superRefine((config, context) => {
    const [misplaced, message] = config.languageModel
      ? [
          FOR_OWN_APIS,
          'must not be set beside languageModel, which has its server, key and id from its provider',
        ]
      : [FOR_AI_SDK, 'needs a languageModel. For any other model, set `body`'];
    for (const field of misplaced)
      if (config[field] !== undefined) context.addIssue({ code: 'custom', path: [field], message });
  })
  .refine(({ apiKey, apiKeyFile }) => !(apiKey && apiKeyFile), {
    path: ['apiKeyFile'],
    error: 'must not be set together with apiKey',
  })
  .refine(({ contextTokens = Infinity, maxOutputTokens = 0 }) => maxOutputTokens < contextTokens, {
    path: ['maxOutputTokens'],
    error: 'must be less than contextTokens, to leave room for the prompt',
  });
export type ModelConfig = z.infer<typeof ModelConfig>;
