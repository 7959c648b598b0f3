// Kinds of field that agents, tools and MCP servers share in the config module.
import { z } from 'zod';
import { compileSchema, type Schema } from './schemas/schema.ts';
import type { SchemaSource } from './types.ts';

export const CompiledSchema = z
  .custom<SchemaSource>(
    (value) => Object(value) === value && !Array.isArray(value),
    'must be a zod schema or a JSON Schema',
  )
  .transform((source, context): Schema => {
    try {
      return compileSchema(source);
    } catch (error) {
      context.addIssue((error as Error).message);
      return z.NEVER;
    }
  });

export function callback<Signature>(): z.ZodCustom<Signature, Signature> {
  return z.custom<Signature>((value) => typeof value === 'function', 'must be a function');
}

/** Unlike a union, this says what is wrong inside a value. */
export function orCallback<Value, Signature>(
  plain: z.ZodType<Value>,
): z.ZodType<Value | Signature, Value | Signature> {
  return z.custom<Value | Signature>().superRefine((value, context) => {
    if (typeof value === 'function') return;
    for (const issue of plain.safeParse(value).error?.issues ?? []) context.addIssue({ ...issue });
  });
}
