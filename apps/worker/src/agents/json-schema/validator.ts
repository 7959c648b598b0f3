import type { StandardSchemaV1 } from '@standard-schema/spec';
import { depthOf } from '../../models/reply/json-nesting.ts';
import { checkInThread } from './check-in-thread.ts';
import { schemaFault } from './faults.ts';
import type { JsonSchema } from './subschemas.ts';

export const MAX_SCHEMA_DEPTH = 100;
/** Such as `\p{L}`. Each takes as long to read as thousands of other characters in a pattern. */
const MAX_UNICODE_CLASSES = 500;

/** Throws where the schema is faulty. What may be slow, compiling it and checking a value, happens in a thread. */
export function jsonSchemaValidator(
  schema: JsonSchema,
): (value: unknown) => Promise<StandardSchemaV1.Result<unknown>> {
  const schemaText = JSON.stringify(schema);
  const fault = excessOf(schemaText) ?? schemaFault(schema);
  if (fault) throw new Error(`is not a usable JSON Schema: ${fault}`);
  return async (value) => {
    const issues = await checkInThread({ schemaText, valueText: JSON.stringify(value) });
    return issues.length > 0 ? { issues } : { value };
  };
}

function excessOf(schemaText: string): string | undefined {
  if (depthOf(schemaText) > MAX_SCHEMA_DEPTH) return `it is nested deeper than ${MAX_SCHEMA_DEPTH} levels`;
  const classes = schemaText.match(/\\p\{/gi)?.length ?? 0;
  return classes > MAX_UNICODE_CLASSES
    ? `its patterns have more than ${MAX_UNICODE_CLASSES} Unicode classes`
    : undefined;
}
