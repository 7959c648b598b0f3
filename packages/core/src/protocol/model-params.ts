import { z } from 'zod';

/** How a model samples. A model, an agent and a request may each set these; only what is set is sent. */
export const ModelParams = z.strictObject({
  temperature: z.number().min(0).max(2).optional(),
  topP: z.number().min(0).max(1).optional(),
  frequencyPenalty: z.number().min(-2).max(2).optional(),
  presencePenalty: z.number().min(-2).max(2).optional(),
  stop: z.array(z.string().min(1)).optional(),
  seed: z.int().optional(),
  maxOutputTokens: z.int().positive().optional(),
  reasoningEffort: z.string().min(1).optional(),
  reasoningSummary: z.enum(['auto', 'concise', 'detailed']).optional(),
  verbosity: z.enum(['low', 'medium', 'high']).optional(),
  promptCacheKey: z.string().min(1).max(512).optional(),
});
export type ModelParams = z.infer<typeof ModelParams>;

/** Asks for a JSON reply: one that fits `schema`, or any object without it. */
export const OutputFormat = z.object({
  name: z.string(),
  schema: z.record(z.string(), z.unknown()).optional(),
  strict: z.boolean().optional(),
});
export type OutputFormat = z.infer<typeof OutputFormat>;
