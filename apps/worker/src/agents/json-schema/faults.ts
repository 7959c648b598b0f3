import type { ErrorObject } from 'ajv';
import { type Dialect, dialectOf } from './dialects.ts';
import { allSchemasIn, followPointer, isPointer, type JsonSchema, mapSubschemas } from './subschemas.ts';

interface KeywordFault {
  keyword: string;
  problem: string;
}

/** Says why a schema would not compile, in a small part of the time that compiling takes. */
export function schemaFault(schema: JsonSchema): string | undefined {
  const error = metaSchemaError(schema);
  if (error) return `#${error.instancePath} ${error.message}`;
  const nodes = allSchemasIn(schema);
  // Where parts have names of their own, only the compiler knows what a reference means.
  const hasNames = nodes.some((node) => node.$anchor || node.$dynamicAnchor || node.$id);
  const isLost = ($ref: unknown): boolean => !isPointer($ref) || followPointer(schema, $ref) === undefined;
  for (const node of nodes) {
    if (node.$ref && !hasNames && isLost(node.$ref)) return `can't resolve reference ${node.$ref}`;
    const fault = faultBeyondMetaSchema(node);
    if (fault) return fault.problem;
  }
  return undefined;
}

/** A keyword of this one schema that would not compile. It does not look into the schemas inside. */
export function faultyKeyword(node: JsonSchema): string | undefined {
  const error = metaSchemaError(mapSubschemas(node, () => true));
  return error ? error.instancePath.split('/')[1] : faultBeyondMetaSchema(node)?.keyword;
}

// Meta-schemas are slow to compile, so they are shared.
const metaCheckers = new Map<Dialect, InstanceType<Dialect>>();

function metaCheckerFor(Checker: Dialect): InstanceType<Dialect> {
  const known = metaCheckers.get(Checker);
  if (known) return known;
  const checker = new Checker({ strict: false, logger: false, code: { optimize: false } });
  // A repeat in a schema's list does no harm, and looking for one takes quadratic time.
  checker.removeKeyword('uniqueItems');
  metaCheckers.set(Checker, checker);
  return checker;
}

function metaSchemaError({ $schema, ...schema }: JsonSchema): ErrorObject | undefined {
  const checker = metaCheckerFor(dialectOf($schema));
  return checker.validateSchema(schema) ? undefined : checker.errors?.[0];
}

function faultBeyondMetaSchema(node: JsonSchema): KeywordFault | undefined {
  if ('id' in node) return { keyword: 'id', problem: '"id" must be "$id"' };
  if ((node.enum as unknown[])?.length === 0) return { keyword: 'enum', problem: '"enum" must not be empty' };
  if ('nullable' in node && (!node.type || typeof node.nullable !== 'boolean')) {
    return { keyword: 'nullable', problem: '"nullable" must be true or false, beside a "type"' };
  }
  const patterns = {
    pattern: [node.pattern ?? ''],
    patternProperties: Object.keys(node.patternProperties ?? {}),
  };
  for (const [keyword, sources] of Object.entries(patterns)) {
    try {
      for (const source of sources) new RegExp(source as string, 'u');
    } catch (error) {
      return { keyword, problem: (error as Error).message };
    }
  }
  return undefined;
}
