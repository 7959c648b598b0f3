import { createLogger } from '@turnwire/core/runtime';
import {
  describeIgnoredConfigs,
  describeLoginRisks,
  describeMistyped,
  type Settings,
} from '@turnwire/core/settings';
import { probeBucket } from '@turnwire/core/store';
import { countSigningKeys } from '@turnwire/gateway';
import { checkWorker } from '@turnwire/worker';
import { localUrl, probePort } from '../address.ts';
import { checkDatabase } from '../doctor/database.ts';
import type { Finding } from '../doctor/finding.ts';
import { checkRedis } from '../doctor/redis.ts';

/** A bad setting never gets here: loading the settings has already said how to mend it. */
export async function run(settings: Settings): Promise<number> {
  const log = createLogger({ LOG_LEVEL: 'silent' });
  const checks: Record<string, () => Promise<Finding[]>> = {
    Settings: async () => [...checkNames(), ...checkConfigFiles(settings)],
    Login: () => checkLogin(settings),
    Port: () => checkPort(settings),
    Redis: () => checkRedis(settings, log),
    PostgreSQL: () => checkDatabase(settings, log),
    Files: () => checkBucket(settings),
    Model: () => checkWorker(settings, log),
  };

  let failures = 0;
  for (const [name, check] of Object.entries(checks)) {
    const findings = await check().catch((error: Error) => [{ name, ok: false, detail: error.message }]);
    for (const finding of findings) console.log(format(finding));
    failures += findings.filter(({ ok }) => !ok).length;
  }
  console.log(failures === 0 ? '\nAll checks passed.' : `\nFailed checks: ${failures}.`);
  return failures === 0 ? 0 : 1;
}

function format({ name, ok, warning, detail, fix }: Finding): string {
  const verdict = warning ? 'warn' : ok ? 'ok  ' : 'FAIL';
  return `${verdict}  ${name}: ${detail}${fix ? `\n${fix}` : ''}`.replaceAll('\n', '\n      ');
}

function checkNames(): Finding[] {
  const mistyped = describeMistyped(process.env).map((detail) => ({ name: 'Settings', ok: false, detail }));
  return mistyped.length > 0 ? mistyped : [{ name: 'Settings', ok: true, detail: 'all are valid' }];
}

function checkConfigFiles({ TURNWIRE_CONFIG }: Settings): Finding[] {
  const detail = describeIgnoredConfigs(TURNWIRE_CONFIG);
  return detail ? [{ name: 'Settings', ok: true, warning: true, detail }] : [];
}

async function checkLogin(settings: Settings): Promise<Finding[]> {
  const { JWT_JWKS_URL, JWT_SECRET } = settings;
  if (!JWT_JWKS_URL && !JWT_SECRET) return [];
  const count = JWT_JWKS_URL ? await countSigningKeys(JWT_JWKS_URL) : undefined;
  const keys = JWT_JWKS_URL ? `the keys at JWT_JWKS_URL, which lists ${count}` : 'JWT_SECRET';
  return [
    { name: 'Login', ok: count !== 0, detail: `JWTs are checked with ${keys}` },
    ...describeLoginRisks(settings).map((detail) => ({ name: 'Login', ok: true, warning: true, detail })),
  ];
}

async function checkPort({ HOST, PORT }: Settings): Promise<Finding[]> {
  try {
    await probePort(HOST, PORT);
    return [{ name: 'Port', ok: true, detail: `${PORT} is free on ${HOST}` }];
  } catch (error) {
    const url = localUrl(HOST, PORT);
    const answer = await fetch(`${url}/test`, { signal: AbortSignal.timeout(2000) })
      .then((response) => response.text())
      .catch(() => '');
    if (!answer.includes('API is Online')) throw error;
    return [{ name: 'Port', ok: true, detail: `a gateway is running at ${url}` }];
  }
}

async function checkBucket(settings: Settings): Promise<Finding[]> {
  if (!settings.S3_BUCKET) return [];
  await probeBucket(settings);
  return [
    { name: 'Files', ok: true, detail: `the bucket ${settings.S3_BUCKET} takes, gives and deletes objects` },
  ];
}
