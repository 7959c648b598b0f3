import { z } from 'zod';

const VERSIONS = ['v2', 'v3', 'v4'];

/** A model of AI SDK 5, 6 or 7. Only its outline is stated, so that these types need no `ai`. */
export interface LanguageModel {
  readonly specificationVersion: string;
  readonly provider: string;
  readonly modelId: string;
  doStream(options: never): PromiseLike<unknown>;
}

export const LanguageModel = z.custom<LanguageModel>().superRefine((value, context) => {
  const message = faultOf(value);
  if (message) context.addIssue({ code: 'custom', message });
});

/** By provider, as in `{ anthropic: { thinking: { type: 'adaptive' } } }`. */
export const ProviderOptions = z.record(
  z.string(),
  z.record(z.string(), z.unknown(), 'must be an object of options, under its provider’s name'),
);

function faultOf(value: unknown): string | undefined {
  const example = "such as anthropic('claude-sonnet-4-5')";
  if (typeof value === 'string')
    return `must be a model, ${example}, and not its name. For Vercel’s AI Gateway, write gateway('${value}')`;
  if (typeof value === 'function') return `must be a model, ${example}. Call the provider with a model’s id`;
  const { specificationVersion, doStream } = (value ?? {}) as Partial<LanguageModel>;
  if (!specificationVersion) return `must be an AI SDK language model, ${example}`;
  if (typeof doStream !== 'function')
    return 'must be a language model, and not one for embeddings, images or speech';
  if (VERSIONS.includes(specificationVersion)) return undefined;
  return `follows the specification ${specificationVersion}, and must follow one of ${VERSIONS.join(', ')} (AI SDK 5 to 7)`;
}
