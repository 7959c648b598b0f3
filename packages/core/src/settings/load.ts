import { statSync } from 'node:fs';
import { readConfigSource } from './config-source.ts';
import { parseEnvFile, readText } from './env-file.ts';
import { checkLogin } from './login.ts';
import { findMistyped } from './mistyped.ts';
import { Settings } from './schema.ts';
import { SetupError } from './setup-error.ts';

type Env = Record<string, string | undefined>;
type Name = keyof Settings;

const NAMES = Settings.keyof().options;
const ALSO_FROM_FILE: Name[] = [
  'OPENAI_API_KEY',
  'ADMIN_KEY',
  'JWT_SECRET',
  'WEBHOOK_SECRET',
  'REDIS_URL',
  'DATABASE_URL',
  'AWS_SECRET_ACCESS_KEY',
];
const NEEDS: [Name, Name][] = [
  ['REDIS_CLUSTER', 'REDIS_URL'],
  ['REDIS_SENTINELS', 'REDIS_URL'],
  ['REDIS_WAIT_REPLICAS', 'REDIS_URL'],
  ['REDIS_CERT_FILE', 'REDIS_KEY_FILE'],
  ['REDIS_KEY_FILE', 'REDIS_CERT_FILE'],
  ['S3_ENDPOINT', 'S3_BUCKET'],
  ['WEBHOOK_URL', 'WEBHOOK_SECRET'],
];
/** URLs count, because they can hold a password. */
const SECRET = /_(KEY|SECRET|PASSWORD|TOKEN|URL|ENDPOINT)$/;

/** Reads the environment, then `.env`. The file fills `process.env`, where the config module sees it too. */
export function loadSettings(): Settings {
  // A folder named .env is a Python environment.
  if (statSync('.env', { throwIfNoEntry: false })?.isDirectory() === false) {
    const given = { ...process.env };
    for (const [name, value] of Object.entries(parseEnvFile(read('.env', '.env')))) {
      const otherForm = name.endsWith('_FILE') ? name.slice(0, -'_FILE'.length) : `${name}_FILE`;
      const shadowed = ALSO_FROM_FILE.some((secret) => name.startsWith(secret)) && given[otherForm];
      if (!given[name]?.trim() && !shadowed) process.env[name] = value;
    }
  }
  return parseSettings(process.env);
}

/** Throws one SetupError that lists every bad setting. An empty value counts as unset. */
export function parseSettings(env: Env): Settings {
  const values = Object.fromEntries(NAMES.map((name) => [name, rawValue(name, env)]));
  const result = Settings.safeParse(values);
  if (result.success) return consistent(result.data);

  const faults = new Map(result.error.issues.map((issue) => [issue.path[0] as Name, issue.message]));
  const lines = [...faults].map(([name, fault]) => {
    const got = SECRET.test(name) ? '' : `, but is ${JSON.stringify(values[name])}`;
    return `${name} ${fault}${got}. ${example(name)}`;
  });
  throw new SetupError(lines.join('\n'));
}

/** A sentence for each variable that looks meant for a setting, and that the config module does not name. */
export function describeMistyped(env: Env): string[] {
  const mistyped = findMistyped(env, [...NAMES, ...ALSO_FROM_FILE.map((name) => `${name}_FILE`)]);
  if (mistyped.length === 0) return [];
  const source = readConfigSource(env.TURNWIRE_CONFIG?.trim());
  // A name such as `model` is in every config, so in lower case it counts only where it is read from `env`.
  const namesRead = source.match(/\b[A-Z][A-Z\d_]+\b|(?<=\benv(?:\.|\[['"`]))[\w-]+/g);
  return mistyped
    .filter(([given]) => !namesRead?.includes(given))
    .map(([given, meant]) => `${given} is not a setting, and is ignored. Did you mean ${meant}?`);
}

function consistent(settings: Settings): Settings {
  if (settings.REDIS_CLUSTER && settings.REDIS_SENTINELS) {
    throw new SetupError('REDIS_CLUSTER and REDIS_SENTINELS are both set. Keep one of them.');
  }
  checkLogin(settings);
  for (const [name, needed] of NEEDS) {
    if (settings[name] && !settings[needed])
      throw new SetupError(`${name} needs ${needed}. ${example(needed)}`);
  }
  return settings;
}

function example(name: Name): string {
  return `Example: ${name}=${Settings.shape[name].meta()?.example}`;
}

function rawValue(name: Name, env: Env): string | undefined {
  const value = env[name]?.trim() || undefined;
  const path = ALSO_FROM_FILE.includes(name) && env[`${name}_FILE`]?.trim();
  if (!path) return value;
  if (value) throw new SetupError(`${name} and ${name}_FILE are both set. Keep one of them.`);

  const advice = ` Example: ${name}_FILE=/run/secrets/${name.toLowerCase()}`;
  const content = read(path, `The file that ${name}_FILE names`, advice).trim();
  // An empty ADMIN_KEY_FILE taken as unset would open the gateway to everyone.
  if (!content) throw new SetupError(`The file that ${name}_FILE names is empty. Put the value in it.`);
  return content;
}

function read(path: string, label: string, advice = ''): string {
  try {
    return readText(path);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (syscall) throw new SetupError(`${label} cannot be read (${code}).${advice}`);
    throw new SetupError(`${label} is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  }
}
