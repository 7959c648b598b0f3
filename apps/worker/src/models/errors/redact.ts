const MAX_CHARS = 600;
const SECRET_RUN = 8;
const CHAT_RUN = 16;
const SHORTEST_SOURCE = 4;
const HASH_BASE = 16_777_619;
const NOWHERE: number[] = [];
const KEY_LIKE =
  /\b(?:sk|hf|gsk)[-_][\w*.-]{6,}|\b(?:AIza|AKIA|ASIA)[\w-]{16,}|(?<=\bBearer )[\w*.~+/=-]{12,}/g;

/** Blanks whatever a provider's error quotes from the secrets or the chat, whole or in part. */
export function redact(detail: string, secrets: string[], chat: string[]): string {
  // The margin lets a quotation that straddles the cut be recognised.
  const text = detail.slice(0, MAX_CHARS + CHAT_RUN);
  const hidden = new Uint8Array(text.length);
  markQuotations(text, secrets, SECRET_RUN, hidden);
  markQuotations(text, chat, CHAT_RUN, hidden);
  for (const { index, 0: key } of text.matchAll(KEY_LIKE)) hidden.fill(1, index, index + key.length);

  let result = '';
  for (let at = 0; at < Math.min(text.length, MAX_CHARS); at++) {
    if (!hidden[at]) result += text[at];
    else if (!hidden[at - 1]) result += '[redacted]';
  }
  return result;
}

function markQuotations(text: string, sources: string[], run: number, hidden: Uint8Array): void {
  const places = new Map<number, number[]>();
  forEachRun(text, run, (hash, at) => places.set(hash, [...(places.get(hash) ?? []), at]));
  // Validation errors quote their input with JSON's escapes.
  for (const form of new Set(sources.flatMap((source) => [source, JSON.stringify(source).slice(1, -1)]))) {
    // Two runs with one hash are rare, and then a little too much is blanked.
    forEachRun(form, run, (hash) => {
      for (const at of places.get(hash)?.splice(0) ?? NOWHERE) hidden.fill(1, at, at + run);
    });
    if (form.length < SHORTEST_SOURCE || form.length >= run) continue;
    for (let at = text.indexOf(form); at >= 0; at = text.indexOf(form, at + 1))
      hidden.fill(1, at, at + form.length);
  }
}

/** A rolling hash, so that a long chat is read once, however long the error is. */
function forEachRun(text: string, run: number, visit: (hash: number, at: number) => void): void {
  let [hash, power] = [0, 1];
  for (let end = 0; end < text.length; end++) {
    hash = (Math.imul(hash, HASH_BASE) + text.charCodeAt(end)) | 0;
    if (end < run) power = Math.imul(power, HASH_BASE);
    else hash = (hash - Math.imul(power, text.charCodeAt(end - run))) | 0;
    if (end >= run - 1) visit(hash, end - run + 1);
  }
}
