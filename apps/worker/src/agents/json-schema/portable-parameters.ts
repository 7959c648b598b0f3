import {
  allSchemasIn,
  followPointer,
  isObject,
  isPointer,
  type JsonSchema,
  mapSubschemas,
} from './subschemas.ts';

const ROOT_NAME = 'all_arguments';
/** Lookarounds, named groups, back references and Unicode classes, which many regex engines lack. */
const UNCOMMON_SYNTAX = /\(\?[^:]|\\[1-9kpP]/;

/**
 * A tool's parameters as models are shown them. A provider refuses a whole request over one tool's schema, so
 * this avoids the forms that are known to be refused. It may allow more than the schema, which still checks each call.
 */
export function portableParameters(schema: JsonSchema): JsonSchema {
  const root = portable(withPlainRoot(schema));
  // llama.cpp follows no reference to the root.
  const recursive = allSchemasIn(root).filter(({ $ref }) => $ref === '#');
  if (recursive.length === 0) return root;
  for (const node of recursive) node.$ref = `#/$defs/${ROOT_NAME}`;
  const { $defs, definitions: _definitions, ...copy } = root;
  return { ...root, $defs: { ...($defs as JsonSchema), [ROOT_NAME]: copy } };
}

/** OpenAI and Anthropic take only an object with `properties` at the root, so alternatives are merged. */
function withPlainRoot(schema: JsonSchema): JsonSchema {
  const { $ref, allOf = [], anyOf = [], oneOf = [], not: _not, enum: _enum, ...root } = schema;
  const resolve = (parts: unknown[]): JsonSchema[] =>
    parts
      .flat()
      .filter(isObject)
      .flatMap((part) => [part, isPointer(part.$ref) && followPointer(schema, part.$ref)])
      .filter(isObject);
  const certain = [...resolve([{ $ref }, allOf]), root];

  const variants = new Map<string, Set<unknown>>();
  for (const { properties = {} } of new Set([...resolve([anyOf, oneOf]), ...certain])) {
    for (const [name, variant] of Object.entries(properties as JsonSchema)) {
      variants.set(name, (variants.get(name) ?? new Set()).add(variant));
    }
  }
  const properties = [...variants].map(([name, [...all]]) => [
    name,
    all.length > 1 ? { anyOf: all } : all[0],
  ]);
  const required = [...new Set(certain.flatMap((part) => part.required ?? []))];
  return { ...root, properties: Object.fromEntries(properties), ...(required.length > 0 && { required }) };
}

function portable(schema: JsonSchema): JsonSchema {
  const node = mapSubschemas(schema, (part, keyword) => {
    if (isObject(part)) return portable(part);
    // `true` and `false` are schemas too, but servers know them only as switches.
    if (/^(additional|unevaluated)/.test(keyword)) return part;
    return part ? {} : { not: {} };
  });
  const types = [node.type].flat();
  if (types.includes('object')) listProperties(node);
  if (types.includes('array') && !isObject(schema.items)) describeItems(node);
  if (typeof node.pattern === 'string' && !isPortablePattern(node.pattern)) {
    node.description = `${node.description ?? ''} Must match the pattern ${node.pattern}`.trim();
    delete node.pattern;
  }
  return node;
}

/** OpenAI wants `properties` on every object, and Gemini wants each required name among them. */
function listProperties(node: JsonSchema): void {
  // llama.cpp takes a list of properties to be complete unless it is told otherwise.
  if (!node.properties) node.additionalProperties ??= true;
  const properties = (node.properties ?? {}) as JsonSchema;
  const unlisted = ((node.required ?? []) as string[]).filter((name) => !Object.hasOwn(properties, name));
  node.properties = { ...properties, ...Object.fromEntries(unlisted.map((name) => [name, {}])) };
}

/** OpenAI wants one schema as every array's `items`, a tuple's too. */
function describeItems(node: JsonSchema): void {
  const tuple = node.prefixItems ?? node.items;
  node.items = Array.isArray(tuple) && tuple.length > 0 ? { anyOf: tuple } : {};
}

/** llama.cpp takes only a pattern that is anchored at both ends. */
function isPortablePattern(pattern: string): boolean {
  return pattern.startsWith('^') && pattern.endsWith('$') && !UNCOMMON_SYNTAX.test(pattern);
}
