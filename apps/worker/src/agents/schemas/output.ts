import { type OutputFormat, Refusal } from '@turnwire/core/protocol';
import { parseJson } from '../../models/reply/parse-json.ts';
import type { Checked, Output } from '../types.ts';
import { compileSchema, type Schema } from './schema.ts';
import { closeObjects, isWithinStrictLimits, qualifiesAsStrict } from './strict.ts';

const MAX_SCHEMA_CHARS = 32_000;

/** The output of an agent whose config has a schema. */
export function agentOutput(schema: Schema): Output {
  const candidate = schema.derived ? closeObjects(schema.json) : schema.json;
  const strict = qualifiesAsStrict(candidate);
  const format = { name: 'output', schema: strict ? candidate : schema.json, strict };
  return { format, parse: (text) => parse(text, schema) };
}

/** The output that an API client asks for. Throws a Refusal where its schema is faulty or too costly. */
export function outputFor(format: OutputFormat): Output {
  const source = format.schema ?? { type: 'object' };
  try {
    if (JSON.stringify(source).length > MAX_SCHEMA_CHARS) {
      throw new Error(`is longer than ${MAX_SCHEMA_CHARS} characters`);
    }
    const schema = compileSchema(source);
    const strict = format.strict && isWithinStrictLimits(source);
    return { format: { ...format, strict }, parse: (text) => parse(text, schema) };
  } catch (error) {
    throw new Refusal('invalid_request', `The output schema ${(error as Error).message}`);
  }
}

async function parse(text: string, schema: Schema): Promise<Checked> {
  const parsed = parseJson(text);
  const checked = 'value' in parsed ? await schema.check(parsed.value) : parsed;
  if ('problem' in checked) return checked;
  try {
    JSON.stringify(checked.value);
    return checked;
  } catch {
    // A zod transform can make what JSON cannot hold, such as a BigInt.
    return parsed;
  }
}
