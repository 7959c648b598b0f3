import { join } from 'node:path';
import { build } from 'rolldown';

const SERVERS = ['model', 'lean', 'direct', 'assembled-gateway', 'assembled-worker'] as const;
const OUT_DIR = join(import.meta.dirname, 'dist');

/** Compiles the model and the peers, so that no TypeScript loader runs in their processes. */
export async function buildServers(): Promise<void> {
  await build({
    input: SERVERS.map((name) => join(import.meta.dirname, 'servers', `${name}.ts`)),
    platform: 'node',
    external: /^[^./]/,
    output: { dir: OUT_DIR },
  });
}

export function builtServer(name: (typeof SERVERS)[number]): string {
  return join(OUT_DIR, `${name}.js`);
}
