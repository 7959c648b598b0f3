import { faultyKeyword } from '../json-schema/faults.ts';
import {
  allSchemasIn,
  followPointer,
  isObject,
  isPointer,
  type JsonSchema,
  mapSubschemas,
} from '../json-schema/subschemas.ts';

/** These name a dialect or another document. The result is one document, in the 2020-12 dialect. */
const DROPPED = new Set(['$schema', '$id', 'id', '$anchor', '$dynamicRef', '$recursiveRef', '$async']);

/**
 * Makes a valid object schema of whatever a server gives as a tool's input. What cannot be mended is dropped,
 * which only allows more, and the server checks its arguments itself.
 */
export function mendSchema(given: unknown): JsonSchema {
  const root = { ...mend(isObject(given) ? given : {}), type: 'object' };
  for (const node of allSchemasIn(root)) {
    if (!isPointer(node.$ref) || !isObject(followPointer(root, node.$ref))) delete node.$ref;
  }
  return root;
}

function mend(given: JsonSchema): JsonSchema {
  const node = mapSubschemas(withModernTuple(given), (part) => {
    if (isObject(part)) return mend(part);
    return typeof part === 'boolean' ? part : {};
  });
  if (typeof node.type === 'string') node.type = node.type.toLowerCase();
  if (typeof node.pattern === 'string') node.pattern = withoutNeedlessEscapes(node.pattern);
  for (const keyword of DROPPED) delete node[keyword];
  for (let keyword = faultyKeyword(node); keyword; keyword = faultyKeyword(node)) {
    // What a dropped pattern allowed must not become forbidden.
    if (keyword === 'patternProperties') delete node.additionalProperties;
    delete node[keyword];
  }
  return node;
}

function withModernTuple(node: JsonSchema): JsonSchema {
  const { items, additionalItems, ...rest } = node;
  return Array.isArray(items) ? { ...rest, prefixItems: items, items: additionalItems ?? true } : node;
}

/** Most languages let any punctuation be escaped, as in `\:`. JSON Schema's patterns do not. */
function withoutNeedlessEscapes(pattern: string): string {
  return pattern.replace(/\\(.)/g, (escaped, character: string) => {
    if (character === '-') return '\\x2d';
    return /[a-z\d^$\\.*+?()[\]{}|/]/i.test(character) ? escaped : character;
  });
}
