import type { ModelSpec } from '../setup/model-spec.ts';

/** Every point on which OpenAI-compatible servers disagree. Requests are written from this, never from a name. */
export interface Dialect {
  streamOptions: boolean;
  systemRole: boolean;
  /** The fields that it refuses, of those that a request can do without. */
  refusedHints: string[];
  maxTokensField: 'max_tokens' | 'max_completion_tokens';
  /** Where reasoning goes back: with the calls that it led to, on every reply (as '' or ' ' at least), or nowhere. */
  reasoningBack: 'with-calls' | 'always' | 'never-empty' | 'never';
  reasoningSummary: boolean;
  /** How a chat model reasons beside tools: as set, through the Responses API, with the effort `none`, or unset. */
  toolReasoning: 'as-set' | 'responses' | 'none' | 'unset';
  /** It takes back its own encrypted reasoning, signatures and phases. */
  ownState: boolean;
  /** It takes back the call ids that it gave. */
  ownCallIds: boolean;
  /** Every step with calls needs a thought signature. */
  signedCalls: boolean;
  /** The tools whose schemas it refuses, as JSON. */
  refusedTools: string[];
  /** The best output format that it takes. Only `enforced` is known to hold, and to leave tools usable. */
  outputFormat: 'enforced' | 'schema' | 'object' | 'none';
  /** Outside Chat Completions, it reads a schema only from llama.cpp's own fields. */
  llamaSchemaFields: boolean;
  /** It says that a reply is complete even where the context ran out. */
  hidesFullContext: boolean;
}

const COMMON: Dialect = {
  streamOptions: true,
  systemRole: true,
  refusedHints: [],
  maxTokensField: 'max_tokens',
  reasoningBack: 'with-calls',
  reasoningSummary: true,
  toolReasoning: 'as-set',
  ownState: true,
  ownCallIds: true,
  signedCalls: false,
  refusedTools: [],
  outputFormat: 'schema',
  llamaSchemaFields: false,
  hidesFullContext: false,
};

/** Known hosts. An entry only saves a first refusal, or tells what no refusal would. All else is learnt from refusals. */
const BY_HOST: [host: RegExp, traits: Partial<Dialect>][] = [
  [/^(\w+\.)?api\.openai\.com$/, { maxTokensField: 'max_completion_tokens', outputFormat: 'enforced' }],
  [/\.openai\.azure\.com$/, { maxTokensField: 'max_completion_tokens' }],
  [/^api\.deepseek\.com$/, { reasoningBack: 'always', outputFormat: 'object' }],
  [/^generativelanguage\.googleapis\.com$/, { signedCalls: true }],
];

/** What is known of a server before the first request. */
export function dialectOf({ baseURL, model, maxTokensField }: ModelSpec): Dialect {
  const { hostname } = new URL(baseURL);
  const dialect = { ...COMMON, ...BY_HOST.find(([host]) => host.test(hostname))?.[1] };
  // OpenAI's newer models refuse `max_tokens`, and many other servers ignore its successor.
  if (/^(gpt-[5-9]|o\d)/.test(model)) dialect.maxTokensField = 'max_completion_tokens';
  return { ...dialect, maxTokensField: maxTokensField ?? dialect.maxTokensField };
}

/** What a response's `Server` header tells. */
export function traitsOfServer(server: unknown): Partial<Dialect> {
  return server === 'llama.cpp' ? { llamaSchemaFields: true, hidesFullContext: true } : {};
}
