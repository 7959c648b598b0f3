import { isBoxedPrimitive } from 'node:util/types';

const MAX_DEPTH = 100;

/** The tool has done its work by now, so a result that is too long or not JSON does not fail the call. */
export function toResult(value: unknown, maxChars: number): unknown {
  if (typeof value === 'string') return cut(value, maxChars);
  try {
    const json = JSON.stringify(beginningOf(value, maxChars + 1)) ?? 'null';
    return json.length > maxChars ? cut(json, maxChars, `more than ${maxChars}`) : JSON.parse(json);
  } catch {
    return `The tool ran, but its result cannot be written as JSON. It may be circular, or nested deeper than ${MAX_DEPTH} levels.`;
  }
}

export function cut(text: string, maxChars: number, wholeLength: number | string = text.length): string {
  const note = text.length > maxChars ? `… [cut; the whole has ${wholeLength} characters]` : '';
  // Through bytes, which replaces half a surrogate pair, and makes a copy: a slice keeps the whole text in memory.
  return Buffer.from(text.slice(0, maxChars - note.length) + note).toString();
}

/** A copy of as much of `whole` as makes the first `chars` characters of its JSON. The rest is never visited. */
function beginningOf(whole: unknown, chars: number): unknown {
  // Each part takes from this no more than its JSON will have.
  let room = chars;

  function copy(given: unknown, depth: number): unknown {
    const value = plainForm(given, chars);
    if (value === undefined) return undefined;
    room -= typeof value === 'string' ? value.length + 1 : 1;
    if (typeof value === 'string') return value.slice(0, chars);
    if (typeof value !== 'object' || value === null) return value;
    if (depth === MAX_DEPTH) throw new RangeError('Nested too deeply');

    if (Array.isArray(value)) {
      const items: unknown[] = [];
      for (; items.length < value.length && room > 0; room--)
        items.push(copy(value[items.length], depth + 1));
      return items;
    }
    const entries: [string, unknown][] = [];
    for (const key of Object.keys(value)) {
      if (room <= 0) break;
      const part = copy((value as Record<string, unknown>)[key], depth + 1);
      if (part === undefined) continue;
      entries.push([key.slice(0, chars), part]);
      room -= key.length;
    }
    return Object.fromEntries(entries);
  }
  return copy(whole, 0);
}

/** What JSON makes of one value, but for a BigInt, which becomes a string. */
function plainForm(given: unknown, maxItems: number): unknown {
  // Binary data would be written out whole, a number at a time.
  const shortened = ArrayBuffer.isView(given) ? (given as Uint8Array).subarray?.(0, maxItems) : given;
  const { toJSON } = Object(shortened);
  const value = typeof toJSON === 'function' ? toJSON.call(shortened) : shortened;
  if (typeof value === 'bigint') return `${value}`;
  if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  return isBoxedPrimitive(value) ? value.valueOf() : value;
}
