import { Refusal } from '@turnwire/core/protocol';
import { z } from 'zod';
import { FIRST_FAULT } from '../../../refusals.ts';
import { BadParameter } from '../errors.ts';

/** Parses a body or a query, and names the parameter of its first fault as OpenAI does: `input[0].role`. */
export function parseParameters<Schema extends z.ZodType>(schema: Schema, data: unknown): z.output<Schema> {
  const parsed = schema.safeParse(data ?? {}, FIRST_FAULT);
  if (parsed.success) return parsed.data;
  const issue = deepest(parsed.error.issues);
  const isUnknown = issue.code === 'unrecognized_keys';
  const param = z.core.toDotPath([...issue.path, ...(isUnknown ? issue.keys.slice(0, 1) : [])]);
  if (!param) throw new Refusal('invalid_request', 'The body must be a JSON object.');
  throw new BadParameter(param.slice(0, 200), isUnknown ? 'is not supported.' : issue.message);
}

/** Of a union's branches, the one that got furthest is the one that the client meant. */
function deepest(issues: z.core.$ZodIssue[]): z.core.$ZodIssue {
  const issue = issues[0] as z.core.$ZodIssue;
  if (issue.code !== 'invalid_union') return issue;
  const [inner] = issue.errors
    .map(deepest)
    .filter(({ code, path }) => code !== 'invalid_type' || path.length > 0)
    .sort((a, b) => b.path.length - a.path.length);
  return inner ? { ...inner, path: [...issue.path, ...inner.path] } : issue;
}
