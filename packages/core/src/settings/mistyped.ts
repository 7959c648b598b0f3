type Env = Record<string, string | undefined>;

/** What other programs call a setting. Such a name is a mistake unless the setting has the same value. */
const OTHER_NAMES: Record<string, string> = {
  MODEL: 'OPENAI_MODEL OPENAI_MODEL_NAME OPENAI_API_MODEL OPENAI_CHAT_MODEL',
  OPENAI_BASE_URL:
    'OPENAI_API_BASE OPENAI_API_BASE_URL OPENAI_API_URL OPENAI_API_HOST OPENAI_BASE OPENAI_URL OPENAI_ENDPOINT',
  OPENAI_API_KEY: 'OPENAI_KEY OPENAI_TOKEN OPENAI_API_TOKEN OPENAI_SECRET_KEY',
  ALLOWED_ORIGINS:
    'CORS_ORIGIN CORS_ORIGINS CORS_ALLOWED_ORIGINS CORS_ALLOW_ORIGIN CORS_ALLOW_ORIGINS ALLOW_ORIGINS',
  SYSTEM_PROMPT: 'SYSTEM_MESSAGE',
};

/** Names that may well serve something else. They are a mistake only while the setting is unset. */
const LOOSE_NAMES: Record<string, string> = {
  ADMIN_KEY: 'ADMIN_API_KEY ADMIN_TOKEN ADMIN_SECRET ADMIN_SECRET_KEY',
  JWT_AUDIENCE: 'JWT_AUD',
  JWT_ISSUER: 'JWT_ISS',
  JWT_JWKS_URL: 'JWKS_URL JWKS_URI JWT_JWKS JWT_PUBLIC_KEY',
  JWT_SECRET: 'JWT_SECRET_KEY JWT_KEY',
  MODEL: 'MODEL_NAME LLM_MODEL DEFAULT_MODEL CHAT_MODEL',
  REDIS_URL: 'REDIS_HOST REDIS_ADDR REDIS_CONNECTION_STRING REDIS_TLS_URL VALKEY_URL',
  SYSTEM_PROMPT: 'SYSTEM_PROMPT_FILE',
};

/** One slip away from a setting, and yet ordinary. */
const ORDINARY = new Set(['MODE', 'HOT', 'HOSTS', 'OS_PORT', 'DATA_DIRS']);
/** Kubernetes and Docker describe each service in variables such as TURNWIRE_PORT=tcp://10.0.0.1:3500. */
const SERVICE_LINK = /^(tcp|udp|sctp):\/\//;
const UNIT = /_(MS|MILLISECONDS|S|SECS?|SECONDS|MINUTES|HOURS|DAYS|BYTES|KB|MB)$/;
/** Below this many letters, a changed or added one usually makes another word: SORT, MODELS, WEB_URI. */
const LONG_NAME = 8;
const VERY_LONG_NAME = 16;

/** The variables that look meant for one of `settings`, each with that setting. */
export function findMistyped(env: Env, settings: string[]): [given: string, meant: string][] {
  const read = (name: string): string | undefined => env[name]?.trim() || undefined;
  const isSet = (name: string): boolean => !!(read(name) ?? read(`${name}_FILE`));

  return Object.keys(env).flatMap((given) => {
    const value = read(given);
    if (!value || settings.includes(given) || ORDINARY.has(given) || SERVICE_LINK.test(value)) return [];
    const name = given.toUpperCase().replace(/[.-]/g, '_');
    const loose = lookUp(LOOSE_NAMES, name);
    const meant = loose && !isSet(loose) ? loose : (lookUp(OTHER_NAMES, name) ?? nearest(name, settings));
    return meant && read(meant) !== value ? [[given, meant]] : [];
  });
}

function lookUp(table: Record<string, string>, name: string): string | undefined {
  return Object.keys(table).find((setting) => table[setting]?.split(' ').includes(name));
}

function nearest(name: string, settings: string[]): string | undefined {
  // A number marks a second one on purpose: OPENAI_API_KEY_2.
  if (/\d(_|$)/.test(name)) return undefined;
  const bare = name.replace(/^TURNWIRE_/, '');
  const isLike = (test: (given: string, setting: string) => boolean): string | undefined =>
    settings.find((setting) => test(name, setting) || test(bare, setting));
  return isLike(hasSameWords) ?? isLike(hasOneSlip) ?? isLike(hasTwoSlips);
}

/** In any order, and with any unit or none. */
function hasSameWords(given: string, setting: string): boolean {
  const hasUnit = UNIT.test(setting) && given.includes('_');
  const words = (name: string): string => (hasUnit ? name.replace(UNIT, '') : name).split('_').sort().join();
  return words(given) === words(setting) || letters(given) === letters(setting);
}

function hasOneSlip(given: string, setting: string): boolean {
  const [typed, meant] = [letters(given), letters(setting)];
  if (meant.length >= LONG_NAME) return isWithin(1, typed, meant);
  const addsNoLetter = [...typed].every((letter) => meant.includes(letter));
  return addsNoLetter && typed[0] === meant[0] && isWithin(1, typed, meant);
}

function hasTwoSlips(given: string, setting: string): boolean {
  return letters(setting).length >= VERY_LONG_NAME && isWithin(2, letters(given), letters(setting));
}

function letters(name: string): string {
  return name.replaceAll('_', '');
}

/** A slip drops, adds or changes a letter, or swaps two. */
function isWithin(slips: number, typed: string, meant: string): boolean {
  if (typed === meant) return true;
  if (slips === 0 || Math.abs(typed.length - meant.length) > slips) return false;
  let at = 0;
  while (typed[at] === meant[at]) at++;
  const goesOn = (skipTyped: number, skipMeant: number): boolean =>
    isWithin(slips - 1, typed.slice(at + skipTyped), meant.slice(at + skipMeant));
  const isSwap = typed[at] === meant[at + 1] && typed[at + 1] === meant[at];
  return goesOn(0, 1) || goesOn(1, 0) || goesOn(1, 1) || (isSwap && goesOn(2, 2));
}
