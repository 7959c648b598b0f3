import { z } from 'zod';
import { AllowedOrigin } from './origins.ts';

const MIB = 1024 * 1024;

function whole(fallback: number, min = 0, max = 2 ** 31 - 1) {
  return wholeNumber(min, max)
    .default(fallback)
    .meta({ example: String(fallback) });
}

function wholeNumber(min: number, max: number) {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number().min(min, error).max(max, error));
}

function text(example: string) {
  return z.string().optional().meta({ example });
}

function httpUrl(example: string) {
  const error = 'must be a URL that starts with http:// or https://';
  return z
    .url({ protocol: /^https?$/, hostname: /./, error })
    .optional()
    .meta({ example });
}

function flag(fallback: boolean) {
  return z.stringbool({ error: 'must be true or false' }).default(fallback).meta({ example: 'true' });
}

/** A password with a bare `/`, `?`, `#` or `%` makes a URL that parses, but not as it was meant. */
const REDIS_URL = /^rediss?:\/\/(?:[^/?#%]|%[\da-f]{2})+(?:\/\d*)?(?:\?[^@]*)?$/i;

function namesProxies(value: string): boolean {
  const named = z.enum(['loopback', 'linklocal', 'uniquelocal']);
  const proxy = z.union([named, z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);
  return (
    /^(true|false|\d+)$/.test(value) || value.split(',').every((part) => proxy.safeParse(part.trim()).success)
  );
}

function isWebhookSecret(value: string): boolean {
  const key = value.replace(/^whsec_/, '');
  return key !== '' && Buffer.from(key, 'base64').toString('base64') === key;
}

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;

export const RESUME_MODES = ['auto', 'prefill', 'ask', 'restart'] as const;

const list = z.string().transform((value) => value.split(/[\s,]+/).filter(Boolean));

/** Every setting, by its name in the environment. docs/configuration.md says what each one means. */
export const Settings = z.object({
  HOST: z.string().default('127.0.0.1').meta({ example: '0.0.0.0' }),
  PORT: whole(3500, 0, 65535),
  OPS_PORT: wholeNumber(0, 65535).optional().meta({ example: '9464' }),
  LOG_LEVEL: z
    .enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`)
    .default('info')
    .meta({ example: 'debug' }),
  DRAIN_SECONDS: whole(25, 0, 86_400),
  HAND_OVER_SECONDS: whole(5, 0, 86_400),
  WEB_UI: flag(true),
  ADMIN_UI: flag(true),

  REDIS_URL: z
    .string()
    .refine(
      (value) => REDIS_URL.test(value) && URL.canParse(value),
      'must have the form redis[s]://[USER:PASSWORD@]HOST[:PORT][/DB], with any / ? # % in the password percent-encoded',
    )
    .optional()
    .meta({ example: 'redis://127.0.0.1:6379' }),
  REDIS_CLUSTER: flag(false),
  REDIS_SENTINELS: list
    .pipe(z.array(z.string().regex(/^.+:\d+$/, 'must be host:port pairs')))
    .optional()
    .meta({ example: '10.0.0.1:26379,10.0.0.2:26379' }),
  REDIS_SENTINEL_USERNAME: text('sentinel-user'),
  REDIS_SENTINEL_PASSWORD: text('a-long-secret'),
  REDIS_CA_FILE: text('certs/ca.pem'),
  REDIS_CERT_FILE: text('certs/client.pem'),
  REDIS_KEY_FILE: text('certs/client.key'),
  REDIS_PREFIX: z
    .string()
    .regex(/^[\w.:-]+$/, 'must hold only letters, digits and _ . : -')
    .default('tw')
    .meta({ example: 'tw' }),
  REDIS_PARTITIONS: wholeNumber(1, 256).optional().meta({ example: '16' }),
  REDIS_WAIT_REPLICAS: whole(0),
  DATA_DIR: z.string().default('.turnwire').meta({ example: '.turnwire' }),

  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//i, 'must have the form postgres://[USER:PASSWORD@]HOST[:PORT]/DATABASE')
    .optional()
    .meta({ example: 'postgres://turnwire:secret@127.0.0.1:5432/turnwire' }),
  ARCHIVE_AFTER_SECONDS: whole(3600),

  S3_BUCKET: text('turnwire-files'),
  S3_ENDPOINT: httpUrl('http://127.0.0.1:8333'),
  AWS_REGION: z.string().default('us-east-1').meta({ example: 'eu-west-1' }),
  AWS_ACCESS_KEY_ID: text('AKIA...'),
  AWS_SECRET_ACCESS_KEY: text('a-long-secret'),
  AWS_SESSION_TOKEN: text('a-long-secret'),

  OPENAI_BASE_URL: httpUrl('http://127.0.0.1:11434/v1'),
  OPENAI_API_KEY: text('sk-...'),
  MODEL: text('demo'),
  MODEL_RESUME: z
    .enum(RESUME_MODES, `must be one of ${RESUME_MODES.join(', ')}`)
    .default('auto')
    .meta({ example: 'ask' }),
  TITLE_MODEL: text('fast'),
  SUMMARY_MODEL: text('fast'),
  SYSTEM_PROMPT: text('"You are a helpful assistant."'),
  TURNWIRE_CONFIG: text('turnwire.config.mjs'),
  HISTORY_MAX_TOKENS: whole(8000),
  DOCUMENT_MAX_TOKENS: whole(50_000, 100, 1_000_000),
  HISTORY_MAX_MESSAGES: wholeNumber(0, 1_000_000).optional().meta({ example: '20' }),
  WORKER_CONCURRENCY: whole(1000, 1),
  LEASE_MS: whole(3000, 100),
  MAX_TAKEOVERS: whole(4),

  GREETING: text('"Hello! How can I help?"'),
  ADMIN_KEY: text('a-long-secret'),
  JWT_JWKS_URL: httpUrl('https://login.example.com/.well-known/jwks.json'),
  JWT_SECRET: text('a-secret-of-32-or-more-characters'),
  JWT_ISSUER: text('https://login.example.com/'),
  JWT_AUDIENCE: text('my-chat'),
  SESSION_TTL_SECONDS: whole(86_400, 1),
  USER_RETENTION_SECONDS: whole(0),
  RESPONSE_RETENTION_SECONDS: whole(30 * 86_400, 1),
  UNUSED_FILE_SECONDS: whole(86_400, 1),
  RESUME_SECONDS: whole(60, 1),
  ALLOWED_ORIGINS: list.pipe(z.array(AllowedOrigin)).optional().meta({ example: 'https://app.example.com' }),
  TRUST_PROXY: z
    .string()
    .refine(namesProxies, 'must be true, false, a hop count, or addresses and CIDR ranges between commas')
    .optional()
    .meta({ example: '10.0.0.0/8' }),

  WEBHOOK_URL: httpUrl('https://app.example.com/hooks/turnwire'),
  WEBHOOK_SECRET: z
    .string()
    .refine(
      isWebhookSecret,
      'must be base64, as from `openssl rand -base64 32`, with or without whsec_ before it',
    )
    .optional()
    .meta({ example: 'whsec_bWFrZS15b3VyLW93bi1zZWNyZXQtaGVyZQ==' }),
  MAX_WEBHOOK_BACKLOG: whole(10_000, 1),

  PROMPTS_PER_MINUTE: whole(60),
  SESSIONS_PER_MINUTE: whole(60),
  TOKENS_PER_DAY: whole(0),
  MAX_QUEUED_PROMPTS: whole(32, 1, 1000),
  MAX_SOCKETS_PER_OWNER: whole(100),
  MAX_CONVERSATIONS_PER_OWNER: whole(1000),
  MAX_VERSIONS: whole(100, 1, 1000),
  MAX_BACKLOG: whole(100_000),
  MAX_REPLY_CHARS: whole(500_000, 1),
  MAX_FILE_BYTES: whole(20 * MIB, 1, 256 * MIB),
  MAX_FILE_BYTES_PER_OWNER: whole(100 * MIB, 0, Number.MAX_SAFE_INTEGER),
  HEARTBEAT_SECONDS: whole(20, 1, 3600),
  SOCKET_BUFFER_BYTES: whole(4 * MIB, 1024),
});
export type Settings = z.infer<typeof Settings>;
