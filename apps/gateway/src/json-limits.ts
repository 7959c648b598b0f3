import { Refusal } from '@turnwire/core/protocol';
import type { z } from 'zod';

export const MAX_JSON_DEPTH = 128;
export const MAX_JSON_VALUES = 50_000;

/** To describe each of many faults costs far more than to find the first. */
export const FIRST_FAULT: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true };

/** Comes before parsing, since all that follows costs by the value or by the level. */
export function checkJsonShape(text: string): void {
  let depth = 0;
  let values = 0;
  let expectsValue = true;
  for (let at = 0; at < text.length; at++) {
    const character = text[at] as string;
    if (character <= ' ') continue;
    if (character === ']' || character === '}') depth--;
    else if (expectsValue && ++values > MAX_JSON_VALUES)
      throw new Refusal(
        'invalid_request',
        `The JSON has over ${MAX_JSON_VALUES} values, which is the limit.`,
      );

    const opens = character === '[' || character === '{';
    if (opens && ++depth > MAX_JSON_DEPTH)
      throw new Refusal(
        'invalid_request',
        `The JSON is nested too deep: the limit is a depth of ${MAX_JSON_DEPTH}.`,
      );
    if (character === '"') at = endOfString(text, at);
    expectsValue = opens || character === ',';
  }
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}
