const MAX_DEPTH = 8;
/** Bounds values, items and letters alike, since a client may have written the schema. */
const MAX_SIZE = 500;
const FORMATS: Record<string, string> = {
  'date-time': '2000-01-01T00:00:00Z',
  date: '2000-01-01',
  email: 'demo@example.com',
  uri: 'https://example.com/',
  uuid: '00000000-0000-4000-8000-000000000000',
};

interface Schema {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  default?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  minItems?: number;
  format?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  exclusiveMinimum?: number;
  maximum?: number;
}

export function wordsOf(text: string): string[] {
  const spaced = text.replace(/([a-z])([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** A value that fits a JSON schema, with its required fields filled from the question where it can. */
export function sampleOf(root: Schema, question: string, toolWords: string[] = []): unknown {
  // Words with a digit are the likeliest ids and amounts. Each is used once, in order.
  const figures = (question.match(/[\w.-]+/g) ?? [])
    .filter((word) => /\d/.test(word))
    .map((word) => word.replace(/\.$/, ''));
  const said = wordsOf(question);
  let values = 0;

  function sample(schema: Schema, name: string, depth: number): unknown {
    if (++values > MAX_SIZE || depth > MAX_DEPTH) return null;
    const inner = schema.$ref ? resolve(root, schema.$ref) : (schema.anyOf ?? schema.oneOf)?.[0];
    if (inner) return sample(inner, name, depth + 1);
    if (schema.enum)
      return schema.enum.find((value) => said.includes(String(value).toLowerCase())) ?? schema.enum[0];
    if ('const' in schema || 'default' in schema) return schema.const ?? schema.default;
    switch ([schema.type].flat()[0] ?? (depth === 0 ? 'object' : 'string')) {
      case 'object': {
        const field = (key: string) => [key, sample(schema.properties?.[key] ?? {}, key, depth + 1)];
        return Object.fromEntries((schema.required ?? []).map(field));
      }
      case 'array':
        return Array.from({ length: Math.min(schema.minItems ?? 0, MAX_SIZE - values) }, () =>
          sample(schema.items ?? {}, name, depth + 1),
        );
      case 'integer':
        return Math.ceil(number(schema));
      case 'number':
        return number(schema);
      case 'boolean':
        return false;
      case 'null':
        return null;
      default:
        return (
          FORMATS[schema.format ?? ''] ??
          text(name)
            .padEnd(Math.min(schema.minLength ?? 0, MAX_SIZE), '.')
            .slice(0, schema.maxLength)
        );
    }
  }

  function number({
    exclusiveMinimum = -Infinity,
    minimum = exclusiveMinimum + 1,
    maximum = Infinity,
  }: Schema): number {
    return Math.min(Math.max(Number.parseFloat(figures.shift() ?? '') || 0, minimum), maximum);
  }

  function text(name: string): string {
    const isId = wordsOf(name).some((word) => ['id', 'number', 'code', ...toolWords].includes(word));
    const quoted = /["“](.{1,200}?)["”]/.exec(question)?.[1];
    const subject =
      toolWords.length > 0 ? /\b(?:in|for|about|of) ([^?!.]{1,200})/.exec(question)?.[1] : undefined;
    return (isId ? figures.shift() : undefined) ?? quoted ?? subject ?? question.slice(0, 200);
  }

  return sample(root, '', 0);
}

function resolve(root: Schema, pointer: string): Schema | undefined {
  const keys = pointer.split('/').slice(1);
  return keys.reduce<unknown>((node, key) => (node as Record<string, unknown>)?.[key], root) as
    | Schema
    | undefined;
}
