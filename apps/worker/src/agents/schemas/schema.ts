import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { z } from 'zod';
import type { JsonSchema } from '../json-schema/subschemas.ts';
import { jsonSchemaValidator } from '../json-schema/validator.ts';
import { cut } from '../tools/result.ts';
import type { Checked, SchemaSource } from '../types.ts';

const MAX_ISSUES = 10;
const MAX_ISSUE_CHARS = 2000;

export interface Schema {
  /** What the model is shown. */
  json: JsonSchema;
  /** `json` was generated from a library's schema, not written by hand. */
  derived: boolean;
  /** Never rejects. */
  check(value: unknown): Promise<Checked>;
}

/** Throws where the schema is faulty. The message completes a sentence that starts with the schema's name. */
export function compileSchema(source: SchemaSource): Schema {
  // What `z.toJSONSchema` returns has a hidden `~standard` too, which a spread leaves behind.
  const derived = '~standard' in source && !('$schema' in source);
  const { $schema: _dialect, ...json } = derived
    ? toJsonSchema(source as StandardSchemaV1)
    : (source as JsonSchema);
  const validate = derived
    ? (value: unknown) => (source as StandardSchemaV1)['~standard'].validate(value)
    : jsonSchemaValidator({ ...source });

  async function check(value: unknown): Promise<Checked> {
    try {
      const result = await validate(value);
      if (!result.issues) return { value: result.value };
      return { problem: result.issues.slice(0, MAX_ISSUES).map(describe).join('; ') };
    } catch (error) {
      return { problem: `The value could not be checked: ${error}` };
    }
  }
  return { json, derived, check };
}

/** Goes through the Standard Schema interface, so the config module's own copy of zod does the work. */
function toJsonSchema(source: StandardSchemaV1): JsonSchema {
  const { jsonSchema } = source['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  try {
    if (jsonSchema) return jsonSchema.input({ target: 'draft-2020-12' });
    // zod/mini, and zod before 4.2, lack the converter.
    if ('_zod' in source) return z.toJSONSchema(source as z.core.$ZodType, { io: 'input' });
  } catch (cause) {
    throw new Error(`cannot be written as JSON Schema: ${(cause as Error).message}`, { cause });
  }
  throw new Error('cannot be written as JSON Schema: use zod 4, or a JSON Schema');
}

function describe({ path = [], message }: StandardSchemaV1.Issue): string {
  const field = path.map((part) => String(typeof part === 'object' ? part.key : part)).join('.');
  return cut(field ? `${field}: ${message}` : message, MAX_ISSUE_CHARS);
}
