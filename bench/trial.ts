import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Env } from '@turnwire/e2e/support/turnwire-process';
import { Deployment } from './deployment.ts';
import { Load } from './load.ts';
import type { Options } from './options.ts';
import { saveProfiles } from './profile.ts';
import type { System } from './wires.ts';

/** Runs a trial on a fresh deployment, waits for its last tokens, and removes everything. */
export async function withDeployment<Result>(
  system: System,
  options: Options,
  trial: (load: Load, deployment: Deployment) => Promise<Result>,
  env: Env = {},
): Promise<Result> {
  const deployment = new Deployment(system, options, await mkdtemp(join(tmpdir(), 'turnwire-bench-')), env);
  const load = new Load(deployment);
  try {
    await deployment.start();
    const result = await trial(load, deployment);
    await load.finish();
    load.close();
    if (deployment.isProfiled) await saveProfiles(deployment);
    return result;
  } catch (cause) {
    const logs = [...deployment.serving].map(([role, { logs }]) => `${role}: ${logs.slice(-600)}`);
    throw new Error(`A run of ${system} failed. The ends of its logs:\n${logs.join('\n')}`, { cause });
  } finally {
    load.close();
    await deployment.stop();
  }
}
