import { depthOf } from './json-nesting.ts';

const MAX_DEPTH = 100;

/** Parses what a model wrote. JSON.parse takes any depth, but what is too deep could never be stored again. */
export function parseJson(text: string): { value: unknown } | { problem: string } {
  if (depthOf(text) > MAX_DEPTH) return { problem: `JSON nested deeper than ${MAX_DEPTH} levels` };
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    return { problem: `not valid JSON (${(error as Error).message.toWellFormed()})` };
  }
}
