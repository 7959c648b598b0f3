import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { compileJsonSchema } from '../../apps/worker/src/agents/json-schema/compile.ts';
import { portableParameters } from '../../apps/worker/src/agents/json-schema/portable-parameters.ts';
import { mendSchema } from '../../apps/worker/src/agents/mcp/mend-schema.ts';
import { startMcpAgent } from '../support/mcp-agent.ts';
import { ODD_SCHEMAS, ODD_TOOLS } from '../support/odd-tools.ts';
import { startScriptedMcp, textResult, toolsNamed } from '../support/scripted-mcp.ts';

async function connect(script, fields = {}) {
  const { url, stop } = await startScriptedMcp(script);
  onTestFinished(stop);
  return startMcpAgent({ s: { url, ...fields } });
}

test('odd schemas are mended, and still check the calls', async () => {
  const { tools, run, warnings } = await connect({ tools: ODD_TOOLS });
  for (const [name, [, shown]] of Object.entries(ODD_SCHEMAS)) {
    expect((await tools()).get(`s__${name}`)?.spec.parameters, name).toEqual(shown);
    if (!['root_union', 'unlisted_required'].includes(name)) {
      expect((await run(`s__${name}`)).result).toBe(`${name} done`);
    }
  }
  expect(warnings).toEqual([]);
  for (const [name, good, bad] of [
    ['escaped_colon', 'x:y', 'x-y'],
    ['open_pattern', 'axa', 'aaa'],
    ['old_tuple', [1, 'more'], ['one']],
    ['root_union', 2, undefined],
  ]) {
    expect((await run(`s__${name}`, { a: good })).status).toBe('completed');
    expect((await run(`s__${name}`, { a: bad })).result.error).toContain('Invalid arguments');
  }
});

test('whatever a server gives as a schema becomes one that compiles', () => {
  const keywords =
    'type properties items prefixItems required anyOf oneOf allOf not enum pattern patternProperties $ref $defs $id nullable additionalProperties minimum format a';
  const words = 'object array string # #/properties/a #/$defs/a #/% ( \\: a';
  const { node } = fc.letrec((tie) => ({
    node: fc.dictionary(fc.constantFrom(...keywords.split(' ')), tie('value'), { maxKeys: 4 }),
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...words.split(' '), true, false, null, 1),
      tie('node'),
      fc.array(tie('value'), { maxLength: 2 }),
    ),
  }));
  const property = fc.property(node, (given) => {
    const mended = mendSchema(given);
    const shown = portableParameters(mended);
    compileJsonSchema(mended);
    expect(shown).toMatchObject({ type: 'object', properties: {} });
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('an entry that cannot be used costs no other', async () => {
  const deep = JSON.parse(`${'{"not":'.repeat(200)}{}${'}'.repeat(200)}`);
  const { names, tools, warnings } = await connect({
    tools: [
      null,
      { description: 'No name' },
      { name: 'deep', inputSchema: deep },
      { name: 'wide', inputSchema: { description: 'x'.repeat(200_000) } },
      { name: 'wordy', description: 'x'.repeat(200_000), outputSchema: 7, annotations: 'odd' },
      ...toolsNamed('good', 'good'),
    ],
  });
  expect(await names()).toEqual(['s__wordy', 's__good']);
  expect((await tools()).get('s__wordy').spec.description).toHaveLength(20_000);
  expect(warnings.join()).toMatch(
    /no name.*deep is left out.*100 levels.*wide is left out.*100000 characters/,
  );
});

test.each([
  ['100 pages', 1, 0, true, 100],
  ['the first 5000', 1000, 0, ['t4_999', 't5_0'], 1],
  ['2000000 characters', 2, 19_000, true, 105],
])('a list without end stops at %s', async (limit, pageSize, descriptionChars, chosen, kept) => {
  const tools = (cursor = '0') => ({
    tools: Array.from({ length: pageSize }, (_, n) => ({
      name: `t${cursor}_${n}`,
      description: 'x'.repeat(descriptionChars),
    })),
    nextCursor: `${Number(cursor) + 1}`,
  });
  const { names, warnings } = await connect({ tools }, { startupMs: 25_000, tools: chosen });
  expect(await names()).toHaveLength(kept);
  expect(warnings.join()).toContain(limit);
});

test('text and structured content both reach the model, unless one repeats the other', async () => {
  const { run } = await connect({ tools: toolsNamed('say'), call: (_name, { answer }) => answer });
  const resultOf = async (answer) => (await run('s__say', { answer })).result;
  const structuredContent = { count: 2, ids: [7, 8] };

  expect(await resultOf({ ...textResult('Two are overdue.'), structuredContent })).toEqual({
    text: 'Two are overdue.',
    structuredContent,
  });
  expect(await resultOf({ ...textResult('{ "ids": [7, 8], "count": 2 }'), structuredContent })).toEqual(
    structuredContent,
  );
  expect(await resultOf({ ...textResult('Hi'), structuredContent: { result: 'Hi' } })).toEqual({
    result: 'Hi',
  });
  expect(await resultOf({ structuredContent })).toEqual(structuredContent);
  expect(await resultOf({ structuredContent, isError: true })).toEqual({
    error: JSON.stringify(structuredContent),
  });
  expect(await resultOf({ content: [{ type: 'video' }, null, { type: 'text', text: 'Done' }] })).toBe(
    '[video is not shown]\nDone',
  );
});
