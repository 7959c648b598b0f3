import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { SetupError } from '../src/runtime/index.ts';
import { parseEnvFile } from '../src/settings/env-file.ts';
import {
  describeLoginRisks,
  describeMistyped,
  loadSettings,
  parseSettings,
  Settings,
} from '../src/settings/index.ts';

const NAMES = Settings.keyof().options;
const fromRoot = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
const original = { cwd: process.cwd(), env: process.env };
let dir: string;

beforeEach(() => {
  dir = mkdtempSync(join(tmpdir(), 'turnwire-settings-'));
  process.chdir(dir);
  process.env = {};
});

afterEach(() => {
  process.chdir(original.cwd);
  process.env = original.env;
  rmSync(dir, { recursive: true });
});

describe('a bad setting', () => {
  test.each([
    [{ PORT: 'http' }, 'PORT must be a whole number from 0 to 65535, but is "http". Example: PORT=3500'],
    [{ PORT: '70000' }, 'PORT must be a whole number'],
    [{ LEASE_MS: '1e3' }, 'LEASE_MS must be a whole number'],
    [{ WORKER_CONCURRENCY: '0' }, 'WORKER_CONCURRENCY must be a whole number from 1'],
    [{ WEB_UI: 'maybe' }, 'WEB_UI must be true or false'],
    [{ LOG_LEVEL: 'loud' }, 'LOG_LEVEL must be one of trace, debug'],
    [{ OPENAI_BASE_URL: 'localhost:11434' }, 'OPENAI_BASE_URL must be a URL that starts with http://'],
    [{ ALLOWED_ORIGINS: 'https://a.example/app' }, 'ALLOWED_ORIGINS must be origins without a path'],
    [{ ALLOWED_ORIGINS: 'https://*example.com' }, 'a host may begin with *.'],
    [{ TRUST_PROXY: '10.0.0.1, nginx' }, 'TRUST_PROXY must be true, false, a hop count, or addresses'],
    [{ REDIS_CLUSTER: 'true' }, 'REDIS_CLUSTER needs REDIS_URL. Example: REDIS_URL=redis://'],
    [{ REDIS_CERT_FILE: 'client.pem' }, 'REDIS_CERT_FILE needs REDIS_KEY_FILE'],
    [{ REDIS_CLUSTER: 'true', REDIS_SENTINELS: 'a:1' }, 'REDIS_CLUSTER and REDIS_SENTINELS are both set'],
  ])('%j is refused by name', (env, message) => {
    expect(() => parseSettings(env)).toThrow(SetupError);
    expect(() => parseSettings(env)).toThrow(message);
  });

  test('is listed with all the others', () => {
    expect(() => parseSettings({ PORT: '-1', MAX_BACKLOG: 'many' })).toThrow(/^PORT .*\nMAX_BACKLOG .*$/);
  });

  test.each([
    'http://:hunter2@cache',
    ':hunter2@cache:6379',
    'redis://user:12/hunter2@cache',
    'redis://user:12#hunter2@cache',
    'redis://user:12?hunter2@cache',
    'redis://:hunter2%@cache',
    'redis://:hunter2@cache/first',
    'redis://:hunter2@cache:port',
  ])('REDIS_URL=%s is refused without showing its password', (REDIS_URL) => {
    expect(() => parseSettings({ REDIS_URL })).toThrow(/^REDIS_URL must have the form(?!.*hunter2)/s);
  });
});

test.each(['redis://cache', 'rediss://user:p%2Fss@cache:6380/2', 'redis://[::1]:6379/'])(
  'REDIS_URL=%s is accepted',
  (REDIS_URL) => expect(parseSettings({ REDIS_URL }).REDIS_URL).toBe(REDIS_URL),
);

test('an empty value is unset, and stray spaces do not count', () => {
  const settings = parseSettings({ PORT: '', ADMIN_KEY: '  ', OPS_PORT: ' 9464\n' });
  expect(settings).toMatchObject({ PORT: 3500, ADMIN_KEY: undefined, OPS_PORT: 9464 });
});

test.each([
  ['HTTPS://App.Example.COM/', 'https://app.example.com'],
  ['https://app.example.com:443', 'https://app.example.com'],
  ['http://localhost:443/', 'http://localhost:443'],
  ['https://*.Bücher.example:443', 'https://*.xn--bcher-kva.example'],
  ['Capacitor://Localhost/', 'capacitor://localhost'],
  ['*', '*'],
])('the origin %s is read as %s', (ALLOWED_ORIGINS, origin) => {
  expect(parseSettings({ ALLOWED_ORIGINS }).ALLOWED_ORIGINS).toEqual([origin]);
});

describe('a mistyped name', () => {
  test.each(
    Object.entries({
      ADMIN_KEY:
        'ADMIN_KY admin_key Admin-Key ADMINKEY AMDIN_KEY ADMIN_KEYS ADM1N_KEY TURNWIRE_ADMIN_KEY ADMIN_TOKEN',
      ADMIN_KEY_FILE: 'ADMIN_KEY_FLIE',
      MODEL: 'OPENAI_MODEL MODLE MODELL model MODEL_NAME',
      PORT: 'PROT TURNWIRE_PORT',
      OPENAI_BASE_URL: 'OPENAI_API_BASE OPENAI_BASEURL OPEN_AI_BASE_URL',
      REDIS_URL: 'REDIS_URI REDIS_HOST',
      ALLOWED_ORIGINS: 'ALLOWED_ORIGIN CORS_ORIGIN',
      HISTORY_MAX_TOKENS: 'MAX_HISTORY_TOKENS',
      SESSION_TTL_SECONDS: 'SESSION_TTL SESSION_TTL_MS SESION_TTL_SECOND',
      LEASE_MS: 'LEASE_SECONDS',
    }).flatMap(([meant, names]) => names.split(' ').map((given) => [given, meant])),
  )('%s is taken for %s', (given, meant) => {
    expect(describeMistyped({ [given]: 'hunter2' })).toEqual([
      `${given} is not a setting, and is ignored. Did you mean ${meant}?`,
    ]);
  });

  test('is none of the settings, nor what shells, CI, Kubernetes and npm set', () => {
    const ordinary =
      `PATH HOME HOSTNAME HOSTTYPE HOSTS USER LOGNAME SHELL SHLVL PWD OLDPWD TERM LANG LESS PS1 PROMPT _ MAIL
      EDITOR TMPDIR XDG_DATA_DIRS XDG_SESSION_ID SESSION_MANAGER SSH_TTY APPDATA SystemRoot OS CI GITHUB_TOKEN GITHUB_API_URL
      CI_SERVER_PORT RUNNER_DEBUG NODE_ENV NODE_OPTIONS MODE DEBUG POST SORT PORTS MODELS MODULE HOST_IP APP_PORT OPA_PORT
      DNS_PORT WEB_URL WEB_URI WEB_CONCURRENCY DATA_URL LOG_FILE LOG_LABEL RUST_LOG KUBERNETES_PORT KUBERNETES_SERVICE_HOST
      REDIS_PORT REDIS_SERVICE_HOST REDIS_SERVICE_PORT REDIS_VERSION REDIS_ACL_FILE REDIS_PASSWORD REDIS_CLUSTER_PORT
      TURNWIRE_SERVICE_PORT TURNWIRE_URL npm_config_loglevel npm_config_prefix npm_package_config_port https_proxy NO_PROXY
      OPENAI_ORG_ID OPENAI_API_KEY_2 OPENAI_ADMIN_KEY OPENAI_LOG AZURE_OPENAI_API_KEY OPENROUTER_API_KEY XAI_API_KEY
      ANTHROPIC_MODEL ANTHROPIC_BASE_URL OLLAMA_HOST ADMIN_EMAIL ADMIN_KEY_FILE`.split(/\s+/);
    const env = Object.fromEntries(ordinary.map((name) => [name, 'x']));
    expect(describeMistyped({ ...env, TURNWIRE_PORT: 'tcp://10.0.0.1:3500', ADMIN_KY: '' })).toEqual([]);
    expect(NAMES.flatMap((name) => describeMistyped({ [name]: 'x' }))).toEqual([]);
  });

  test('does no harm beside the setting that it stands for', () => {
    const env = { OPENAI_MODEL: 'm', MODEL: 'm', REDIS_HOST: 'cache', REDIS_URL_FILE: 'url' };
    expect(describeMistyped(env)).toEqual([]);
    expect(describeMistyped({ ...env, MODEL: 'another' })).toHaveLength(1);
  });

  test('is no name that the config module reads, in any of its files', () => {
    writeFileSync(
      'turnwire.config.ts',
      `import './keys'; export default { model: process.env.OPENAI_MODEL };`,
    );
    writeFileSync('keys.ts', `import './turnwire.config.js'; const { ADMIN_TOKEN } = process.env;`);
    expect(describeMistyped({ OPENAI_MODEL: 'x', ADMIN_TOKEN: 'x', model: 'x' })).toEqual([
      expect.stringMatching(/^model is not/),
    ]);
  });
});

test('a JWT login that is half set up stops the start, and a weak one is warned of', () => {
  const JWT_JWKS_URL = 'https://login.example/keys';
  expect(() => parseSettings({ JWT_JWKS_URL, JWT_SECRET: 's' })).toThrow('both set');
  expect(() => parseSettings({ JWT_AUDIENCE: 'chat' })).toThrow(
    'JWT_AUDIENCE needs JWT_JWKS_URL or JWT_SECRET',
  );
  expect(describeMistyped({ JWKS_URI: JWT_JWKS_URL }).join()).toContain('Did you mean JWT_JWKS_URL?');

  const warnedOf = (env) => describeLoginRisks(parseSettings(env)).map((risk) => risk.split(' ')[0]);
  expect(warnedOf({ JWT_JWKS_URL, JWT_ISSUER: 'login', JWT_AUDIENCE: 'chat' })).toEqual([]);
  expect(warnedOf({ JWT_JWKS_URL: 'http://login.example/' })).toEqual([
    'JWT_JWKS_URL',
    'JWT_ISSUER',
    'JWT_AUDIENCE',
  ]);
  expect(warnedOf({ JWT_SECRET: 'short' })).toEqual(['JWT_SECRET']);
});

describe('a secret in a file', () => {
  test('is read without its line end', () => {
    writeFileSync('key', 'secret\r\n');
    expect(parseSettings({ ADMIN_KEY_FILE: 'key' }).ADMIN_KEY).toBe('secret');
  });

  test('is never taken as unset', () => {
    writeFileSync('empty', '\n');
    expect(() => parseSettings({ ADMIN_KEY_FILE: 'empty' })).toThrow(/ADMIN_KEY_FILE names is empty/);
    expect(() => parseSettings({ ADMIN_KEY_FILE: 'gone' })).toThrow(/ADMIN_KEY_FILE names cannot be read/);
    expect(() => parseSettings({ ADMIN_KEY_FILE: 'empty', ADMIN_KEY: 'x' })).toThrow(/both set/);
  });

  test('named by the environment beats a value in .env', () => {
    writeFileSync('key', 'from file');
    writeFileSync('.env', 'ADMIN_KEY=from .env');
    process.env.ADMIN_KEY_FILE = 'key';
    expect(loadSettings().ADMIN_KEY).toBe('from file');
  });
});

describe('.env', () => {
  const text = 'PORT=4000\nSYSTEM_PROMPT=Grüße, 世界\n';

  test.each([
    ['plain', text],
    ['with a BOM', `\uFEFF${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    ['in UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['in UTF-16 without a BOM', Buffer.from(text, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['with export', text.replace(/^(?=.)/gm, 'export ')],
    ['with double quotes', text.replace(/=(.*)/g, '="$1"')],
    ['with single quotes', text.replace(/=(.*)/g, "='$1'")],
    ['with stray spaces', text.replace(/(.*)=(.*)/g, '\t $1 =  $2 \u00a0')],
    ['with comments', `# settings\n\n${text.replaceAll('\n', ' # note\n')}`],
    ['without a last line end', text.trim()],
  ])('reads the same %s', (_, content) => {
    writeFileSync('.env', content);
    expect(loadSettings()).toMatchObject({ PORT: 4000, SYSTEM_PROMPT: 'Grüße, 世界' });
  });

  test('keeps what is inside a value', () => {
    const values = parseEnvFile(
      `A=p#ss=$x\nB="one\ntwo\\n\\"3\\" # 4"\nC='a\\n'\nD=it's\nE= # unset\nF=C:\\new`,
    );
    expect(values).toEqual({
      A: 'p#ss=$x',
      B: 'one\ntwo\n"3" # 4',
      C: 'a\\n',
      D: "it's",
      E: '',
      F: 'C:\\new',
    });
  });

  test.each(['ADMIN_KEY hunter2', 'ADMIN_KEY: hunter2', 'ADMIN_KEY="hunter2', 'ADMIN_KEY="hunter2"s'])(
    'names the line of %s, and does not show it',
    (line) => expect(() => parseEnvFile(`PORT=1\n\n${line}\n`)).toThrow(/^Line 3 of \.env(?!.*hunter2)/),
  );

  const pieces = fc.constantFrom(...'Ab_=#"\'\\ \t\n$é\0\u2028😀', 'export ', 'KEY=');
  const noise = fc.string({ unit: pieces, maxLength: 30 });

  test('gives back any value that is quoted', () => {
    const value = noise.map((text) => text.replaceAll('\0', ''));
    const roundTrip = fc.property(value, value, (A, B) => {
      const [double, single] = [A.replace(/["\\]/g, '\\$&'), B.replaceAll("'", '')];
      expect(parseEnvFile(`A="${double}" # note\nexport B = '${single}'`)).toEqual({ A, B: single });
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 2000 });
  });

  test('of any content is read without a NUL, or refused with a line that it has', () => {
    const readOrRefused = fc.property(noise, (rest) => {
      const content = `A=${rest}`;
      let values: string[];
      try {
        values = Object.values(parseEnvFile(content));
      } catch (error) {
        return Number(error.message.match(/^Line (\d+) of/)[1]) <= content.split('\n').length;
      }
      return values.length > 0 && !values.join().includes('\0');
    });
    fc.assert(readOrRefused, { seed: 1, numRuns: 5000 });
  });

  test('in a legacy code page is refused, not misread', () => {
    writeFileSync('.env', Buffer.from('SYSTEM_PROMPT=Grüße', 'latin1'));
    expect(loadSettings).toThrow('.env is neither UTF-8 nor UTF-16. Save it as UTF-8.');
  });

  test('yields to the environment, and passes on names that are not settings', () => {
    writeFileSync('.env', 'PORT=4000\nMODEL=demo\nHTTPS_PROXY=http://proxy:3128');
    process.env = { PORT: '5000', MODEL: '' };
    expect(loadSettings()).toMatchObject({ PORT: 5000, MODEL: 'demo' });
    expect(process.env.HTTPS_PROXY).toBe('http://proxy:3128');
  });

  test('may be missing, or a folder', () => {
    expect(loadSettings().PORT).toBe(3500);
    mkdirSync('.env');
    expect(loadSettings().PORT).toBe(3500);
  });
});

describe('the documentation', () => {
  test('lists every setting with its default', () => {
    const rows = fromRoot('docs/configuration.md').matchAll(/^\| `([A-Z\d_]+)` +\| (?:`([^`]+)` +\|)?/gm);
    const documented = Object.fromEntries([...rows].map(([, name, fallback]) => [name, fallback]));
    const defaults = parseSettings({});
    expect(documented).toStrictEqual(
      Object.fromEntries(NAMES.map((name) => [name, defaults[name]?.toString()])),
    );
  });

  test.each(NAMES)('gives a valid example of %s', (name) => {
    const example = Settings.shape[name].meta()?.example;
    expect(example).toEqual(expect.any(String));
    expect(Settings.shape[name].safeParse(example).error).toBeUndefined();
  });

  test('in .env.example holds only valid settings', () => {
    const values = parseEnvFile(fromRoot('.env.example').replace(/^# (?=[A-Z_]+=)/gm, ''));
    expect(NAMES).toEqual(expect.arrayContaining(Object.keys(values)));
    expect(parseSettings(values).MODEL).toBe(values.MODEL);
  });
});
