const takes = (property: unknown, rest = {}) => ({ type: 'object', properties: { a: property }, ...rest });
const anyObject = { type: 'object', properties: {} };

/** Input schemas that MCP servers give and some provider refuses, each with what a model is shown for it. */
export const ODD_SCHEMAS: Record<string, [given: unknown, shown: unknown]> = {
  no_properties: [{ type: 'object' }, anyObject],
  empty: [{}, anyObject],
  missing: [undefined, anyObject],
  nulls: [{ type: 'object', properties: null, required: null }, anyObject],
  escaped_colon: [takes({ type: 'string', pattern: '^x\\:y$' }), takes({ type: 'string', pattern: '^x:y$' })],
  python_pattern: [takes({ type: 'string', pattern: '\\A(?P<n>x)\\Z' }), takes({ type: 'string' })],
  open_pattern: [
    takes({ type: 'string', pattern: 'x+' }),
    takes({ type: 'string', description: 'Must match the pattern x+' }),
  ],
  no_items: [takes({ type: 'array' }), takes({ type: 'array', items: {} })],
  old_tuple: [
    takes(
      { type: 'array', items: [{ type: 'number' }] },
      { $schema: 'http://json-schema.org/draft-07/schema#' },
    ),
    takes({ type: 'array', prefixItems: [{ type: 'number' }], items: { anyOf: [{ type: 'number' }] } }),
  ],
  free_object: [takes({ type: 'object' }), takes({ ...anyObject, additionalProperties: true })],
  just_true: [takes(true), takes({})],
  no_schema: [takes('string'), takes({})],
  old_keywords: [
    takes({ id: 'a', type: 'Number', required: true, minimum: 1, exclusiveMinimum: true }),
    takes({ type: 'number', minimum: 1 }),
  ],
  unknown_type: [takes({ type: 'any', nullable: true, enum: [] }), takes({})],
  lost_reference: [takes({ $ref: '#/$defs/gone', description: 'A' }), takes({ description: 'A' })],
  outside_reference: [takes({ $ref: 'other.json' }), takes({})],
  recursive: [
    takes({ $ref: '#' }),
    takes(
      { $ref: '#/$defs/all_arguments' },
      { $defs: { all_arguments: takes({ $ref: '#/$defs/all_arguments' }) } },
    ),
  ],
  root_reference: [
    { $ref: '#/$defs/input', $defs: { input: takes({ type: 'string' }) } },
    takes({ type: 'string' }, { $defs: { input: takes({ type: 'string' }) } }),
  ],
  root_union: [
    { oneOf: [takes({ const: 1 }, { required: ['a'] }), takes({ const: 2 }, { required: ['a'] })] },
    takes({ anyOf: [{ const: 1 }, { const: 2 }] }),
  ],
  unlisted_required: [{ type: 'object', required: ['a'] }, takes({}, { required: ['a'] })],
};

export const ODD_TOOLS = Object.entries(ODD_SCHEMAS).map(([name, [inputSchema]]) => ({ name, inputSchema }));
