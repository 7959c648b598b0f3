import type { JsonSchema } from '../json-schema/subschemas.ts';

// OpenAI's strict mode answers 400 to a schema outside its subset, so what is in doubt does not qualify.
const KEYWORDS = new Set([
  ...['type', 'title', 'description', 'enum', 'const', 'anyOf', '$ref', '$defs'],
  ...['properties', 'required', 'additionalProperties', 'items', 'minItems', 'maxItems'],
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf', 'pattern', 'format'],
]);
const FORMATS = new Set('date-time time date duration email hostname ipv4 ipv6 uuid'.split(' '));
const LOOKAROUND = /\(\?<?[=!]/;
const MAX_DEPTH = 10;
const MOST = { properties: 5000, enumValues: 1000, characters: 120_000 };
const LONG_ENUM = { values: 250, mostCharacters: 15_000 };

export function qualifiesAsStrict(schema: JsonSchema): boolean {
  return schema.type === 'object' && !schema.anyOf && qualifies(schema, 1) && isWithinStrictLimits(schema);
}

export function isWithinStrictLimits(schema: JsonSchema): boolean {
  const nodes = [schema];
  const total = { properties: 0, enumValues: 0, characters: 0 };
  for (const node of nodes) {
    const properties = Object.keys(node.properties ?? {});
    const values = Array.isArray(node.enum) ? node.enum : [];
    if (values.length > LONG_ENUM.values && values.join('').length > LONG_ENUM.mostCharacters) return false;
    total.properties += properties.length;
    total.enumValues += values.length;
    total.characters += [...properties, ...Object.keys(node.$defs ?? {}), ...values, node.const].join(
      '',
    ).length;
    for (const child of childrenOf(node)) nodes.push(child);
  }
  return (Object.keys(MOST) as (keyof typeof MOST)[]).every((limit) => total[limit] <= MOST[limit]);
}

/** zod drops unknown keys, so its schemas allow them. Strict mode wants them forbidden, which loses nothing. */
export function closeObjects(schema: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (_key, node) =>
    node?.type === 'object' && node.properties ? { additionalProperties: false, ...node } : node,
  );
}

function qualifies(node: JsonSchema, depth: number): boolean {
  const keywords = Object.keys(node);
  if (depth > MAX_DEPTH || !keywords.every((keyword) => KEYWORDS.has(keyword))) return false;
  if (node.$ref) return keywords.length === 1;
  if (!node.type && !node.anyOf) return false;
  if (node.format && !FORMATS.has(String(node.format))) return false;
  if (LOOKAROUND.test(String(node.pattern))) return false;

  const types = [node.type].flat();
  if (types.includes('array') && !node.items) return false;
  if (types.includes('object') && !isClosed(node)) return false;
  return childrenOf(node).every((child) => qualifies(child, depth + 1));
}

function childrenOf({ properties, $defs, anyOf, items }: JsonSchema): JsonSchema[] {
  return [properties, $defs, anyOf, items && [items]].flatMap((group) => Object.values(group ?? {}));
}

function isClosed({ properties, required = [], additionalProperties }: JsonSchema): boolean {
  if (additionalProperties !== false || !properties) return false;
  return Object.keys(properties).toSorted().join() === (required as string[]).toSorted().join();
}
