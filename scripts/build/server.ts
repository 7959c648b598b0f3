import { cpSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { licenses } from './licenses.ts';

const SWAGGER_UI = 'apps/gateway/node_modules/@fastify/swagger-ui';

/** Bundles the command with its dependencies: it starts faster, and an install has nothing to resolve. */
export async function buildServer(outDir: string): Promise<void> {
  await build({
    input: {
      main: 'apps/cli/src/main.ts',
      'redis-keeper': 'apps/cli/src/private-redis/keeper.ts',
      'schema-thread': 'apps/worker/src/agents/json-schema/thread.ts',
    },
    platform: 'node',
    plugins: [relocateScripts, relocateSwaggerUi, licenses],
    output: { dir: outDir, keepNames: true },
  });
  cpSync('packages/core/src/store', join(outDir, 'lua'), {
    recursive: true,
    filter: (path) => path.endsWith('.lua') || statSync(path).isDirectory(),
  });
  cpSync(join(SWAGGER_UI, 'static'), join(outDir, 'swagger-ui/static'), { recursive: true });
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
