import { Refusal } from '@turnwire/core/protocol';

export const MAX_JSON_DEPTH = 128;
export const MAX_JSON_VALUES = 50_000;
/** V8 and zod are slow with large objects. */
export const MAX_JSON_KEYS = 2500;

export function parseJson(text: string): unknown {
  checkJsonShape(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal('invalid_json', `This is not valid JSON: ${(error as Error).message}`);
  }
}

/** Comes before parsing, since all that follows costs by the value or by the level. */
function checkJsonShape(text: string): void {
  /** For each list or object that is open, its keys so far. */
  const keys: number[] = [];
  let values = 0;
  let expectsValue = true;
  for (let at = 0; at < text.length; at++) {
    const character = text[at] as string;
    if (character <= ' ') continue;
    if (character === ']' || character === '}') keys.pop();
    else if (expectsValue && ++values > MAX_JSON_VALUES) throw overLimit(`${MAX_JSON_VALUES} values`);

    const opens = character === '[' || character === '{';
    if (opens && keys.push(0) > MAX_JSON_DEPTH) throw overLimit(`a nesting depth of ${MAX_JSON_DEPTH}`);
    if (character === ':') keys.push((keys.pop() ?? 0) + 1);
    if ((keys.at(-1) ?? 0) > MAX_JSON_KEYS) throw overLimit(`${MAX_JSON_KEYS} keys in one object`);
    if (character === '"') at = endOfString(text, at);
    expectsValue = opens || character === ',';
  }
}

function overLimit(limit: string): Refusal {
  return new Refusal('invalid_request', `The JSON exceeds the limit of ${limit}.`);
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}
