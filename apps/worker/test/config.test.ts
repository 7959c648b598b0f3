import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SetupError } from '@turnwire/core/runtime';
import { describeIgnoredConfigs } from '@turnwire/core/settings';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { loadConfig } from '../src/config/load.ts';

const dir = mkdtempSync(join(tmpdir(), 'turnwire-config-'));
afterAll(() => rmSync(dir, { recursive: true }));

let files = 0;
function load(source, extension = 'mjs') {
  const file = join(dir, `config-${files++}.${extension}`);
  writeFileSync(file, source);
  return loadConfig({ TURNWIRE_CONFIG: file });
}

async function faultOf(source, extension) {
  const error = await load(source, extension).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SetupError);
  expect(error.message).toContain(dir);
  return error.message;
}

test('the default file is optional, and is read where it exists', async () => {
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(dir);
  expect(await loadConfig({})).toEqual({ models: {}, agents: {} });
  // Each hides those before it.
  for (const extension of ['js', 'mts', 'ts', 'mjs']) {
    writeFileSync(
      join(dir, `turnwire.config.${extension}`),
      `export default { agents: { ${extension}: {} } }`,
    );
    expect(Object.keys((await loadConfig({})).agents)).toEqual([extension]);
  }
  expect(describeIgnoredConfigs(undefined)).toMatch(
    /\.mjs is the config module, so nothing reads .*\.ts or /,
  );
  expect(describeIgnoredConfigs('turnwire.config.ts')).toBeUndefined();
  cwd.mockRestore();
});

test('a named file must exist', async () => {
  await expect(loadConfig({ TURNWIRE_CONFIG: join(dir, 'gone.mjs') })).rejects.toThrow(
    /gone\.mjs, which does not exist/,
  );
});

test('a module that does not load is reported with its line', async () => {
  expect(await faultOf('\n\nexport default { agents: {,} }')).toMatch(/\.mjs:3 could not be loaded/);
  expect(await faultOf('\nexport default { agents: nope }')).toMatch(/\.mjs:2 .*nope is not defined/);
  expect(await faultOf('export const agents = {}')).toContain('no default export');
});

test('a tsconfig.json that extends a missing package does not stop a TypeScript module', async () => {
  writeFileSync(join(dir, 'tsconfig.json'), '{ "extends": "@only/in-development" }');
  onTestFinished(() => rmSync(join(dir, 'tsconfig.json')));
  expect(await load('export default {} satisfies object', 'ts')).toEqual({ models: {}, agents: {} });
});

test('a TypeScript module may import others, and its faults have their line too', async () => {
  writeFileSync(join(dir, 'names.ts'), "export enum Name { Poet = 'poet' }");
  const source = `import { Name } from './names.js';
    const name: string = await Promise.resolve(Name.Poet);
    export default { agents: { [name]: {} } } satisfies object;`;
  expect(Object.keys((await load(source, 'ts')).agents)).toEqual(['poet']);
  expect(await faultOf('\n\nexport default { agents: {,} }', 'ts')).toMatch(/\.ts:3 could not be loaded/);
  expect(await faultOf('type A = {\n};\nexport default nope as A', 'mts')).toMatch(/\.mts:3 .*nope is not/);
  writeFileSync(join(dir, 'broken.ts'), "\nthrow new Error('No key')");
  expect(await faultOf("import './broken';", 'ts')).toMatch(/broken\.ts:2 .*No key/);
  expect(await faultOf("\nimport './gone';", 'ts')).toMatch(/\.ts:2 .*Cannot find module '.\/gone'/);
  expect(await faultOf('export const agents = {}', 'ts')).toContain('no default export');
});

const agent = (fields) => `{ agents: { a: { ${fields} } } }`;
const tool = (fields) => agent(`tools: { t: { execute() {}, ${fields} } }`);
const server = (fields) => agent(`mcpServers: { s: { ${fields} } }`);

test.each([
  ['null', 'the export: '],
  ['{ agent: {} }', 'agent: is not a known field'],
  ["{ models: { fast: { baseURL: 'localhost:11434' } } }", 'models.fast.baseURL: must be a URL'],
  [agent('params: { temperature: 3 }'), 'agents.a.params.temperature: '],
  [agent('limits: { toolMs: 2 ** 31 }'), 'agents.a.limits.toolMs: '],
  [agent('instructions: 7'), 'agents.a.instructions: must be text or a function'],
  [agent("run() {}, model: 'fast'"), 'agents.a.model: does not go with `run`'],
  [agent("tools: { t: { type: 'provider', inputSchema: {} } }"), 'agents.a.tools.t: is run by a provider'],
  [agent("guard: 'no'"), 'agents.a.guard: must be a function'],
  [agent("output: 'json'"), 'agents.a.output: must be a zod schema or a JSON Schema'],
  [agent('tools: { t: { execute: 1 } }'), 'agents.a.tools.t.execute: must be a function'],
  [agent("tools: { 'a b': { execute() {} } }"), 'agents.a.tools["a b"]: the name must be'],
  [tool('needApproval: true'), 'agents.a.tools.t.needApproval: is not a known field'],
  [tool("parameters: { type: 'obj' }"), 'agents.a.tools.t.parameters: is not a usable JSON Schema: #/type'],
  [tool("parameters: { type: 'string' }"), "agents.a.tools.t.parameters: must have the type 'object'"],
  [server(''), 'agents.a.mcpServers.s: needs either'],
  [server("command: 'x', headers: {}"), 'agents.a.mcpServers.s.headers: does not go with `command`'],
  [server("url: 'http://127.0.0.1', headers: { key: undefined }"), 'agents.a.mcpServers.s.headers.key: '],
  [agent("mcpServers: { a__b: { command: 'x' } }"), 'agents.a.mcpServers.a__b: the name must be'],
])('%s names its field', async (config, expected) => {
  expect(await faultOf(`export default ${config}`)).toContain(expected);
});
