import { unescape as percentDecode } from 'node:querystring';

export type JsonSchema = Record<string, unknown>;

/** Keywords whose value is a schema, or a list of them. */
const NESTING = new Set([
  ...['items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains'],
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames'],
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'],
]);
/** Keywords whose value has a schema for each name. */
const NAMING = new Set(['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions']);

export function isObject(value: unknown): value is JsonSchema {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A copy of `schema`, with `change` applied to each schema that lies directly inside it. */
export function mapSubschemas(
  schema: JsonSchema,
  change: (subschema: unknown, keyword: string) => unknown,
): JsonSchema {
  return mapValues(schema, (value, keyword) => {
    if (NAMING.has(keyword) && isObject(value)) return mapValues(value, (part) => change(part, keyword));
    if (!NESTING.has(keyword)) return value;
    return Array.isArray(value) ? value.map((part) => change(part, keyword)) : change(value, keyword);
  });
}

/** `schema` and every schema inside it. */
export function allSchemasIn(schema: JsonSchema): JsonSchema[] {
  const found = [schema];
  for (const next of found) mapSubschemas(next, (part) => isObject(part) && found.push(part));
  return found;
}

export function isPointer(reference: unknown): reference is string {
  return typeof reference === 'string' && /^#(\/|$)/.test(reference);
}

/** What a `$ref` such as `#/$defs/city` points to, if anything. */
export function followPointer(root: JsonSchema, pointer: string): unknown {
  let target: unknown = root;
  for (const step of pointer.split('/').slice(1)) {
    const key = percentDecode(step).replaceAll('~1', '/').replaceAll('~0', '~');
    target = Object.hasOwn(Object(target), key) ? (target as JsonSchema)[key] : undefined;
  }
  return target;
}

function mapValues(object: JsonSchema, change: (value: unknown, key: string) => unknown): JsonSchema {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}
