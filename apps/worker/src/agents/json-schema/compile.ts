import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { ErrorObject } from 'ajv';
import formats from 'ajv-formats';
import { dialectOf } from './dialects.ts';
import type { JsonSchema } from './subschemas.ts';
import { withinCpuTime } from './within-cpu-time.ts';

const COMPILE_MS = 2000;
const VALIDATE_MS = 250;
const MAX_ISSUES = 10;

/** Says what is wrong with a value. It throws where finding out takes too long. */
export type FindIssues = (value: unknown) => StandardSchemaV1.Issue[];

// `$async` is Ajv's own keyword. It would make the verdict a promise, which is always truthy.
export function compileJsonSchema({ $schema, $async: _async, ...schema }: JsonSchema): FindIssues {
  const validate = withinCpuTime(COMPILE_MS, () => {
    // An instance of its own, where its `$id` can meet no other, and which is collected with it.
    // Made in here, since a compile that was stopped leaves its instance half filled.
    const ajv = new (dialectOf($schema))({
      strict: false,
      logger: false,
      allErrors: true,
      meta: false,
      validateSchema: false,
      inlineRefs: false,
      code: { optimize: false },
    });
    return formats.default(ajv).compile(schema);
  });
  return (value) => {
    withinCpuTime(VALIDATE_MS, () => validate(value));
    // Taken out, or a cached validator would keep them all.
    return (validate.errors?.splice(0) ?? []).slice(0, MAX_ISSUES).map(toIssue);
  };
}

function toIssue({ instancePath, message, params }: ErrorObject): StandardSchemaV1.Issue {
  const detail = params.allowedValues ?? params.allowedValue ?? params.additionalProperty;
  return {
    path: instancePath.split('/').slice(1),
    message: detail === undefined ? `${message}` : `${message}: ${JSON.stringify(detail)}`,
  };
}
