import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import type { Json } from '../../support/visitor.ts';

/** Lists what is wrong with an object or an event by the Open Responses specification. Nothing without that file. */
export function openResponsesJudge(): ((value: Json, schema?: string) => unknown[]) | undefined {
  const folder = process.env.OUTSIDE_DATA_DIR;
  if (!folder) return undefined;
  const { components } = JSON.parse(readFileSync(join(folder, 'open-responses-openapi.json'), 'utf8'));
  // Its source has `anyOf: [{}, null]` here. The published file has lost the `{}`, and so would allow no schema at all.
  components.schemas.JsonSchemaResponseFormat.properties.schema.anyOf.push({});
  const ajv = new Ajv2020({ strict: false, validateSchema: false }).addSchema({ components }, 'spec');
  const schemas = Object.entries<Json>(components.schemas);
  const nameOfEvent = (type: string): string | undefined =>
    schemas.find(
      ([name, { properties }]) => name.endsWith('StreamingEvent') && properties.type.enum[0] === type,
    )?.[0];

  return (value, schema = value.object ? 'ResponseResource' : nameOfEvent(value.type)) =>
    ajv.validate(`spec#/components/schemas/${schema}`, value) ? [] : (ajv.errors ?? []);
}
