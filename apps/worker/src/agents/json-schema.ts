import { createContext, Script } from 'node:vm';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { Ajv, type ErrorObject, type Options, type ValidateFunction } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { type JsonSchema, mapSubschemas } from './subschemas.ts';

export type { JsonSchema };

const COMPILE_MS = 1000;
const VALIDATE_MS = 250;
const OPTIONS: Options = { strict: false, logger: false, allErrors: true };

// Meta-schemas are slow to compile, so they are shared. Each schema is compiled in an instance of its
// own, where its `$id` can meet no other, and which is collected with it.
const draft7 = { Compiler: Ajv, meta: new Ajv(OPTIONS) };
const draft2020 = { Compiler: Ajv2020, meta: new Ajv2020(OPTIONS) };

/** Finds a keyword of this one schema that cannot be compiled. It does not look into the schemas inside. */
export function keywordFault(node: JsonSchema): { keyword: string; problem: string } | undefined {
  const { meta } = draft2020;
  if (!meta.validateSchema(mapSubschemas(node, () => true))) {
    const [{ instancePath, message }] = meta.errors as [ErrorObject];
    return { keyword: instancePath.split('/')[1] as string, problem: `${instancePath} ${message}` };
  }
  return faultBeyondMetaSchema(node);
}

function faultBeyondMetaSchema(node: JsonSchema): { keyword: string; problem: string } | undefined {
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

export function compileJsonSchema(schema: JsonSchema): (value: unknown) => StandardSchemaV1.Result<unknown> {
  let validate: ValidateFunction;
  try {
    validate = compile(schema);
  } catch (cause) {
    throw new Error(`is not a usable JSON Schema: ${(cause as Error).message}`, { cause });
  }
  return (value) =>
    within(VALIDATE_MS, () => validate(value)) ? { value } : { issues: (validate.errors ?? []).map(toIssue) };
}

// `$async` is Ajv's own keyword. It would make the verdict a promise, which is always truthy.
function compile({ $schema, $async: _async, ...schema }: JsonSchema): ValidateFunction {
  const { Compiler, meta } = /draft-0\d/.test(String($schema)) ? draft7 : draft2020;
  if (!meta.validateSchema(schema))
    throw new Error(meta.errorsText(meta.errors?.slice(0, 1), { dataVar: '#' }));
  return within(COMPILE_MS, () => {
    // Made in here, since a compile that was stopped leaves its instance half filled.
    const ajv = new Compiler({
      ...OPTIONS,
      meta: false,
      validateSchema: false,
      inlineRefs: false,
      code: { optimize: false },
    });
    return formats.default(ajv).compile(schema);
  });
}

function toIssue({ instancePath, message, params }: ErrorObject): StandardSchemaV1.Issue {
  const detail = params.allowedValues ?? params.allowedValue ?? params.additionalProperty;
  return {
    path: instancePath.split('/').slice(1),
    message: detail === undefined ? `${message}` : `${message}: ${JSON.stringify(detail)}`,
  };
}

const scope = createContext();
const callJob = new Script('job()');

/**
 * A `pattern` or nested `$ref`s can take exponential time, and only `vm` can stop code that never yields.
 * Its clock also runs while the process is paused or starved, so a job that got little CPU starts again.
 */
function within<Result>(timeout: number, job: () => Result): Result {
  const start = process.cpuUsage();
  for (;;) {
    scope.job = job;
    try {
      return callJob.runInContext(scope, { timeout });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      const { user, system } = process.cpuUsage(start);
      if ((user + system) / 1000 > timeout / 2) throw new Error(`the schema takes more than ${timeout} ms`);
    } finally {
      scope.job = undefined;
    }
  }
}
