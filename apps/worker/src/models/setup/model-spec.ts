import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { SetupError } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import type { LanguageModel } from '../ai-sdk/language-model.ts';
import { basicAuth } from '../http/basic-auth.ts';
import { ModelConfig } from './model-config.ts';

const OPENAI_URL = 'https://api.openai.com/v1';
const SMALL_MODEL = 'gpt-5.4-mini';
const HOW_TO_CONNECT =
  'Set OPENAI_API_KEY for OpenAI, or OPENAI_BASE_URL and MODEL for a compatible server ' +
  '(OPENAI_BASE_URL=http://127.0.0.1:11434/v1 MODEL=llama3.2), or MODEL=demo for a stand-in.';

export type ModelSettings = Pick<
  Settings,
  'OPENAI_BASE_URL' | 'OPENAI_API_KEY' | 'MODEL' | 'TITLE_MODEL' | 'SUMMARY_MODEL'
> &
  Partial<Pick<Settings, 'MODEL_RESUME'>>;

/** A model's config, with what it leaves open filled in from the settings. */
export interface ModelSpec extends Omit<ModelConfig, 'api'> {
  api: NonNullable<ModelConfig['api']> | 'ai-sdk';
  name: string;
  model: string;
  /** An AI SDK model hides its server, and has `ai-sdk:PROVIDER` here. */
  baseURL: string;
  atDefaultEndpoint: boolean;
  /** Changes where the entry is pointed at another server or model. */
  fingerprint: string;
  /** Where the operator changes each of these, for messages. */
  origin: { model: string; baseURL: string; apiKey: string };
}

export function defaultModelName(
  settings: ModelSettings,
  configured: Record<string, ModelConfig>,
  { standIn, isOptional }: { standIn: boolean; isOptional?: boolean },
): string {
  if (settings.MODEL) return settings.MODEL;
  if (configured.default) return 'default';
  if (settings.OPENAI_BASE_URL || settings.OPENAI_API_KEY) return SMALL_MODEL;
  const name = Object.keys(configured)[0] ?? (standIn ? 'demo' : undefined);
  if (!name && !isOptional) throw new SetupError(`No model is configured. ${HOW_TO_CONNECT}`);
  return name ?? '';
}

/** A name without a config is a model id at the default endpoint. `source` says where the name stands. */
export function resolveSpec(
  name: string,
  given: ModelConfig | undefined,
  settings: ModelSettings,
  source: string,
): ModelSpec {
  const config = given ?? ModelConfig.parse({ api: name === 'demo' ? 'demo' : 'chat' });
  const server = config.languageModel
    ? sdkServer(name, config.languageModel)
    : ownServer(name, config, settings, given ? undefined : source);
  return {
    ...config,
    ...server,
    name,
    resume: config.resume ?? settings.MODEL_RESUME,
    fingerprint: createHash('sha256').update(`${server.baseURL} ${server.model}`).digest('hex').slice(0, 8),
  };
}

type Server = Pick<
  ModelSpec,
  'api' | 'model' | 'baseURL' | 'atDefaultEndpoint' | 'origin' | 'apiKey' | 'headers' | 'query'
>;

function sdkServer(name: string, { provider, modelId }: LanguageModel): Server {
  const field = `models.${name}.languageModel`;
  return {
    api: 'ai-sdk',
    model: modelId,
    baseURL: `ai-sdk:${provider}`,
    atDefaultEndpoint: false,
    origin: { model: field, baseURL: `the baseURL of ${field}`, apiKey: `the credentials of ${field}` },
  };
}

/** `source` is where a model without an entry is named. */
function ownServer(name: string, config: ModelConfig, settings: ModelSettings, source?: string): Server {
  const defaultURL = settings.OPENAI_BASE_URL ?? OPENAI_URL;
  const url = new URL(config.baseURL ?? defaultURL);
  // The default key goes to its own server alone.
  const atDefaultEndpoint = url.origin === new URL(defaultURL).origin;
  const key = ownKey(name, config) ?? (atDefaultEndpoint ? settings.OPENAI_API_KEY : undefined);
  const apiKey = typeof key === 'string' ? key.trim() || undefined : key;
  const model = config.model ?? name;
  const baseURL = url.origin + url.pathname.replace(/\/+$/, '');

  if (config.api !== 'demo' && !config.baseURL && !settings.OPENAI_BASE_URL && !apiKey) {
    const fix = source
      ? HOW_TO_CONNECT
      : 'Give it a baseURL or an apiKey, or set OPENAI_BASE_URL or OPENAI_API_KEY.';
    throw new SetupError(
      `${source ?? `models.${name}`} names the model "${name}", which has no server or key. ${fix}`,
    );
  }
  if (typeof apiKey === 'string' && !/^[\x20-\x7e]+$/.test(apiKey)) {
    throw new SetupError(
      `The key of the model "${name}" has a line break or a character outside ASCII. Copy it again.`,
    );
  }
  return {
    api: config.api ?? 'chat',
    model,
    baseURL,
    atDefaultEndpoint,
    origin: {
      model: source ?? `models.${name}.model`,
      baseURL: config.baseURL ? `models.${name}.baseURL` : 'OPENAI_BASE_URL',
      apiKey: keyOrigin(name, config, atDefaultEndpoint),
    },
    apiKey,
    headers: { ...basicAuth(url), ...config.headers },
    query: { ...Object.fromEntries(url.searchParams), ...config.query },
  };
}

/** A base model only continues a text: it has no roles, tools or images. */
export function isBaseModel({ api }: ModelSpec): boolean {
  return api === 'completions' || api === 'text-generation';
}

/** Whatever of a model's config must not reach a log. A key from a function is blanked where it is used. */
export function secretsOf({ apiKey, headers = {}, query = {} }: ModelSpec): string[] {
  const secretQuery = Object.entries(query).filter(([name]) => /key|token|secret|sig|code/i.test(name));
  return [
    typeof apiKey === 'string' ? apiKey : '',
    ...Object.values(headers),
    ...secretQuery.map(([, value]) => value),
  ];
}

function ownKey(name: string, { apiKey, apiKeyFile }: ModelConfig): ModelConfig['apiKey'] {
  if (!apiKeyFile) return apiKey;
  try {
    return readFileSync(apiKeyFile, 'utf8');
  } catch (error) {
    throw new SetupError(`models.${name}.apiKeyFile cannot be read: ${(error as Error).message}`);
  }
}

function keyOrigin(name: string, { apiKey, apiKeyFile }: ModelConfig, atDefaultEndpoint: boolean): string {
  if (apiKeyFile) return `the file in models.${name}.apiKeyFile`;
  return apiKey || !atDefaultEndpoint ? `models.${name}.apiKey` : 'OPENAI_API_KEY';
}
