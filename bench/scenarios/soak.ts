import { setTimeout as sleep } from 'node:timers/promises';
import type { Report } from '../compare.ts';
import { REPLY_TOKENS } from '../load.ts';
import { format, table } from '../markdown.ts';
import { type Options, scaled } from '../options.ts';
import { residentBytes } from '../proc.ts';
import { withDeployment } from '../trial.ts';

const SAMPLES = 10;
const TURNS_PER_SESSION = 3;

/** Visitors come, talk and leave. Their sessions expire after a tenth of the run, so stored data can level off. */
export async function soak(options: Options): Promise<Report> {
  const visitors = scaled(options, 100);
  const sampleSeconds = (options.seconds ?? 600) / SAMPLES;
  // A session has to outlast a reply.
  const SESSION_TTL_SECONDS = Math.max(Math.ceil(sampleSeconds), 10);
  const rows = await withDeployment(
    'turnwire',
    options,
    async (load, deployment) => {
      async function visit(): Promise<void> {
        const client = await load.connectOne();
        for (let turn = 0; turn < TURNS_PER_SESSION; turn++) await client.ask(REPLY_TOKENS);
        load.disconnect(client);
      }
      for (let at = 0; at < visitors; at++) load.loop(visit, sleep((at * sampleSeconds * 200) / visitors));

      const samples = [];
      for (let sample = 1; sample <= SAMPLES; sample++) {
        await sleep(sampleSeconds * 1000);
        const resident = ['gateway', 'worker', 'redis'].map((role) => residentBytes(deployment.pid(role)));
        const mib = [...resident, await deployment.redisInfo('used_memory')].map((bytes) => bytes / 2 ** 20);
        const keys = await deployment.redis?.call('DBSIZE');
        samples.push([(sample * sampleSeconds) / 60, load.tally.turns, ...mib, keys].map(format));
        console.error(`soak: ${samples.at(-1)?.join('  ')}`);
      }
      return samples;
    },
    { SESSION_TTL_SECONDS },
  );
  return {
    details: [
      '## Soak',
      `${visitors} streams, a new session every ${TURNS_PER_SESSION} turns, SESSION_TTL_SECONDS=${SESSION_TTL_SECONDS}. Resident memory in MiB.`,
      table(['Minute', 'Turns', 'Gateway', 'Worker', 'Redis', "Redis's used_memory", 'Keys'], rows),
    ],
  };
}
