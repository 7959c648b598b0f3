import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { licenses } from './licenses.ts';
import { runTool } from './run-tool.ts';

const ENTRIES = {
  index: 'apps/worker/src/config/define.ts',
  client: 'packages/client/src/index.ts',
  'ai-sdk': 'packages/client/src/ai-sdk/index.ts',
};

/** The code of `turnwire/server` is in the command's bundle. tsc does not follow imports into workspace packages. */
const TYPES_ONLY = [
  'apps/cli/src/server.ts',
  'packages/core/src/protocol/index.ts',
  'packages/core/src/settings/index.ts',
];

/** The transport imports the client's bundle, so that there is one TurnwireError for `instanceof`. */
const sharedClient: Plugin = {
  name: 'shared-client',
  resolveId: (source, importer) =>
    source === '../index.ts' && importer?.includes('ai-sdk') ? { id: './client.js', external: true } : null,
};

/** What the package exports, with type declarations. */
export async function buildLibrary(outDir: string): Promise<void> {
  // One bundle each, so that a browser can load the client as a single file.
  for (const [name, input] of Object.entries(ENTRIES)) {
    await build({
      input,
      platform: 'neutral',
      external: [/^(ai|ws|zod)($|\/)/],
      plugins: [sharedClient, licenses],
      output: { file: join(outDir, `${name}.js`) },
    });
  }
  await emitDeclarations([...Object.values(ENTRIES), ...TYPES_ONLY], join(outDir, 'types'));
}

async function emitDeclarations(sources: string[], outDir: string): Promise<void> {
  const emit = '--declaration --emitDeclarationOnly --noCheck --rootDir .';
  const language = '--ignoreConfig --strict --module nodenext --allowImportingTsExtensions --types node';
  await runTool('node_modules/typescript/bin/tsc', [
    ...`${emit} ${language}`.split(' '),
    '--outDir',
    outDir,
    ...sources,
  ]);

  // Outside the workspace, its packages have no names.
  for (const name of readdirSync(outDir, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join(outDir, name);
    const core = relative(dirname(file), join(outDir, 'packages/core/src')).replaceAll('\\', '/');
    writeFileSync(
      file,
      readFileSync(file, 'utf8').replace(/@turnwire\/core\/(\w+)/g, `./${core}/$1/index.ts`),
    );
  }
}
