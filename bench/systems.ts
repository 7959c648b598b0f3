// What each system consists of, and how it is made ready.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildReleased } from '@turnwire/e2e/support/released';
import { build } from 'rolldown';
import { builtServer } from './build.ts';
import type { System } from './wires.ts';

export interface Program {
  /** Without it, the built `turnwire` command. */
  file?: string;
  /** Without it, the Node that runs the benchmark. */
  node?: string;
}

export interface Parts {
  hasRedis: boolean;
  /** By role. Clients connect to the first. */
  programs: Record<string, Program>;
}

const PEERS = join(import.meta.dirname, 'peers');

const PREPARE: Record<System, () => Parts | Promise<Parts>> = {
  turnwire: () => ({ hasRedis: true, programs: { gateway: {}, worker: {} } }),
  lean: () => ({ hasRedis: false, programs: { server: { file: builtServer('lean') } } }),
  direct: () => ({ hasRedis: false, programs: { server: { file: builtServer('direct') } } }),
  assembled: () => ({
    hasRedis: true,
    programs: {
      gateway: { file: builtServer('assembled-gateway') },
      worker: { file: builtServer('assembled-worker') },
    },
  }),

  async released() {
    const { bin: file } = await buildReleased();
    process.on('exit', () => rmSync(dirname(dirname(file)), { recursive: true }));
    return { hasRedis: true, programs: { gateway: { file }, worker: { file } } };
  },

  async 'ai-sdk'() {
    installPeers();
    // Node 24, which `ai` 7 needs, also reads the TypeScript that this peer imports.
    const node = execFileSync('npx', [
      '--yes',
      '--package',
      'node@24',
      '--',
      'node',
      '-p',
      'process.execPath',
    ]);
    return {
      hasRedis: true,
      programs: { server: { file: join(PEERS, 'ai-sdk.js'), node: `${node}`.trim() } },
    };
  },

  async cloudflare() {
    installPeers();
    await build({
      input: join(PEERS, 'cloudflare-agent.js'),
      external: /^(cloudflare:|node:|path$)/,
      // A bare workerd lacks `cloudflare:email`, which is imported and never used.
      treeshake: { moduleSideEffects: 'no-external' },
      resolve: { conditionNames: ['workerd', 'worker', 'browser', 'import'] },
      output: { dir: join(PEERS, 'dist'), codeSplitting: false },
    });
    return { hasRedis: false, programs: { server: { file: join(PEERS, 'cloudflare.js') } } };
  },
};

const prepared = new Map<System, Parts>();

/** Builds or installs a system the first time that it is asked for. */
export async function partsOf(system: System): Promise<Parts> {
  const parts = prepared.get(system) ?? (await PREPARE[system]());
  prepared.set(system, parts);
  return parts;
}

function installPeers(): void {
  const flags = ['--ignore-scripts', '--no-package-lock', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', '--prefix', PEERS, ...flags], { stdio: ['ignore', 2, 2] });
}
