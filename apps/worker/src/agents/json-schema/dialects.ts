import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';

export type Dialect = typeof Ajv | typeof Ajv2020;

/** The Ajv class for a schema's `$schema`. */
export function dialectOf($schema: unknown): Dialect {
  return /draft-0\d/.test(String($schema)) ? Ajv : Ajv2020;
}
