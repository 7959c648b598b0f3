import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import tests from '../package.json' with { type: 'json' };
import { createProject, pack } from '../support/packed.ts';

const PAGES = ['README.md', 'examples/README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
const EXTENSIONS = { ts: 'ts', typescript: 'ts', tsx: 'tsx', js: 'js', javascript: 'js', jsx: 'jsx' };

/** A block that follows a link and a colon is a copy of the linked file. */
const blocks = PAGES.filter((page) => page.endsWith('.md')).flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^ *```(\w*).*\n([\s\S]*?)^ *```$/gm)].map(({ 1: language, 2: code, index }) => {
    const before = text.slice(0, index);
    const link = /\]\((\.\.\/examples\/[^)]+)\):\n\n$/.exec(before)?.[1];
    return {
      page,
      line: before.split('\n').length,
      language,
      code,
      copyOf: link && join(dirname(page), link),
    };
  });
});

beforeAll(() => pack(), 120_000);

test('every snippet compiles under strict, alone, against the packed types', async () => {
  const packages = { ...manifest.dependencies, ...tests.devDependencies };
  const names = Object.keys(packages).filter((name) => !name.startsWith('@turnwire/'));
  const project = await createProject([...names, '@types/node', '@types/react', 'vitest']);
  // The examples' own tests compile the copies, which import each other.
  const snippets = blocks.filter(({ language, copyOf }) => language in EXTENSIONS && !copyOf);
  const files = snippets.map(({ page, line, language, code }) => {
    const file = `${page}@${line}.${EXTENSIONS[language]}`;
    // The blank lines give an error its line in the page.
    project.write(file, '\n'.repeat(line) + code);
    return file;
  });
  project.write('config-types.ts', readFileSync('e2e/agents/config-types.ts', 'utf8'));
  files.push('config-types.ts');
  const compilerOptions = {
    strict: true,
    checkJs: true,
    module: 'nodenext',
    jsx: 'react-jsx',
    types: ['node'],
    skipLibCheck: true,
    noEmit: true,
  };
  project.write('package.json', '{ "type": "module" }');
  project.write('tsconfig.json', JSON.stringify({ compilerOptions, files }));

  expect(files.length).toBeGreaterThan(30);
  expect((await project.tsc()).replace(/@\d+\.\w+\((\d+),\d+\)/g, ':$1')).toBe('');
}, 60_000);

test('the tutorial has every file of the example app, as it is', () => {
  const copies = blocks.filter(({ page, copyOf }) => page === 'docs/tutorial.md' && copyOf);
  for (const { copyOf, code, page, line } of copies)
    expect(code, `${page}:${line}`).toBe(readFileSync(copyOf, 'utf8'));

  const sources = readdirSync('examples/react-app').filter((name) =>
    /\.(tsx?|html|example)$|^(package|tsconfig)\.json$/.test(name),
  );
  expect(copies.map(({ copyOf }) => copyOf).sort()).toEqual(
    sources.map((name) => `examples/react-app/${name}`).sort(),
  );
});
