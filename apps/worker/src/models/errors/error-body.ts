const MAX_DETAIL_CHARS = 4000;
const MAX_PARSED_CHARS = 128 * 1024;
const MAX_RETRY_AFTER_MS = 600_000;
/** The fields that explain an error. Those such as `input` or `flagged_input` repeat the request. */
const TELLING_FIELDS = [
  ...['code', 'type', 'error_type', 'param', 'loc', 'error', 'message', 'Message', 'msg', 'detail'],
  ...['metadata', 'raw', 'reasons', 'details', 'reason', 'violations', 'quotaId', 'retryDelay', 'innererror'],
];
const MOST_LEVELS = 16;
const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** An error body of any known shape, in one line. */
export function describe(body: unknown, level = 0): string {
  if (level > MOST_LEVELS) return '';
  if (typeof body === 'string') return describeText(body.slice(0, MAX_PARSED_CHARS).trim(), level);
  if (typeof body !== 'object' || body === null) return '';
  const parts = Array.isArray(body) ? body.slice(0, 100) : TELLING_FIELDS.map((name) => fieldOf(body, name));
  const described = parts.map((part) => describe(part, level + 1));
  return described.filter(Boolean).join(' ').slice(0, MAX_DETAIL_CHARS);
}

/** The status that an error inside a stream would have had. */
export function statusWithin(body: unknown): number | undefined {
  const { error = body } = body as { error?: unknown };
  const { code, status, statusCode, status_code, http_status_code } = (error ?? {}) as Record<
    string,
    unknown
  >;
  return [code, status, statusCode, status_code, http_status_code]
    .map(Number)
    .find((value) => value >= 400 && value < 600);
}

/** From the headers, or else from words such as "try again in 1m12.5s". */
export function retryAfterMs(detail: string, headers?: Headers): number | undefined {
  const after = headers?.get('retry-after') ?? '';
  const readings = [
    Number.parseFloat(headers?.get('retry-after-ms') ?? ''),
    Number.parseFloat(after) * 1000,
    Date.parse(after) - Date.now(),
    durationMs(/retryDelay (\S+)/.exec(detail)?.[1]),
    durationMs(/(?:try again|retry) (?:in|after) ((?:[\d.]+ ?(?:ms|[hms]))+)/i.exec(detail)?.[1]),
  ];
  const ms = readings.find((reading) => !Number.isNaN(reading));
  return ms === undefined ? undefined : Math.min(Math.max(ms, 0), MAX_RETRY_AFTER_MS);
}

function fieldOf(body: object, name: string): unknown {
  const value = (body as Record<string, unknown>)[name];
  if (name === 'retryDelay') return typeof value === 'string' && `${name} ${value}`;
  if (name === 'reasons') return Array.isArray(value) && ['was flagged for', value];
  if (name === 'loc') return Array.isArray(value) && value.slice(0, MOST_LEVELS).map(String);
  return name === 'type' && value === 'error' ? '' : value;
}

function describeText(text: string, level: number): string {
  if (text.startsWith('<')) {
    const title = /<title>([^<]{1,200})/i.exec(text)?.[1]?.trim();
    return title ? `an HTML page titled "${title}"` : 'an HTML page';
  }
  try {
    // An HTTP error's body comes as text, and a router passes on its provider's whole answer as a string.
    if (/^[{[]/.test(text)) return describe(JSON.parse(text), level + 1);
  } catch {
    // It was text after all.
  }
  return text.slice(0, MAX_DETAIL_CHARS);
}

function durationMs(text = ''): number {
  const parts = [...text.toLowerCase().matchAll(/([\d.]+) ?(ms|[hms])/g)];
  if (parts.length === 0) return Number.NaN;
  return parts.reduce((sum, [, count, unit = 's']) => sum + Number(count) * (UNIT_MS[unit] ?? 0), 0);
}
