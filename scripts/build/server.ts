import { cpSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { licenses } from './licenses.ts';

const SWAGGER_UI = 'apps/gateway/node_modules/@fastify/swagger-ui';
const PDFJS = 'apps/gateway/node_modules/pdfjs-dist';

/** Bundles the command and `turnwire/server` with their dependencies: it starts faster, and an install has nothing to resolve. */
export async function buildServer(outDir: string): Promise<void> {
  await build({
    input: {
      main: 'apps/cli/src/main.ts',
      server: 'apps/cli/src/server.ts',
      'redis-keeper': 'apps/cli/src/private-redis/keeper.ts',
      'schema-thread': 'apps/worker/src/agents/json-schema/thread.ts',
      'file-converter': 'apps/gateway/src/files/convert/process/main.ts',
    },
    // One is native code, and both hold LGPL libraries, which a user must be able to replace.
    external: ['sharp', 'heic-decode'],
    platform: 'node',
    plugins: [relocateScripts, relocateSwaggerUi, licenses],
    output: { dir: outDir, keepNames: true },
  });
  cpSync('packages/core/src/store', join(outDir, 'lua'), {
    recursive: true,
    filter: (path) => path.endsWith('.lua') || statSync(path).isDirectory(),
  });
  cpSync(join(SWAGGER_UI, 'static'), join(outDir, 'swagger-ui/static'), { recursive: true });
  // unpdf holds PDF.js, but neither its licence nor its tables of East Asian encodings.
  cpSync(join(PDFJS, 'cmaps'), join(outDir, 'pdfjs/cmaps'), { recursive: true });
  cpSync(join(PDFJS, 'LICENSE'), join(outDir, 'pdfjs/LICENSE'));
}

const relocateScripts: Plugin = {
  name: 'relocate-scripts',
  transform: {
    filter: { id: /store[\\/]redis[\\/]scripts\.ts$/ },
    handler: (code) => code.replace("new URL('../'", "new URL('./lua/'"),
  },
};

/** It finds its static files through `__dirname`, so that must lead to their copy. */
const relocateSwaggerUi: Plugin = {
  name: 'relocate-swagger-ui',
  transform: {
    filter: { id: /@fastify[\\/]swagger-ui[\\/]/, code: '__dirname' },
    handler(code, id) {
      const folder = posix.dirname(id.replaceAll('\\', '/').split('@fastify/').at(-1) as string);
      return code.replaceAll('__dirname', `(import.meta.dirname + '/${folder}')`);
    },
  },
};
