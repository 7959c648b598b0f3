import { hasPostgres } from '@turnwire/e2e/support/postgres';
import { ownHeadline, type Report, sideBySide } from '../compare.ts';
import { REPLY_TOKENS } from '../load.ts';
import { format, median, table } from '../markdown.ts';
import { cpuPer, type Measurement, measureSteady } from '../measure.ts';
import { type Options, scaled } from '../options.ts';
import { withDeployment } from '../trial.ts';
import { measureAtRest } from './archive-at-rest.ts';

const ROLES = ['gateway', 'worker', 'redis', 'postgres'];

export async function archive(options: Options): Promise<Report> {
  if (!hasPostgres) throw new Error('The scenario `archive` needs PostgreSQL to be installed.');
  const streams = scaled(options, 200);
  const { off, on } = await streamWithAndWithout(options, streams);
  console.error('archive: history at rest');
  const { bytes, times } = await measureAtRest(options);

  const perToken = (runs: Measurement[]) => median(runs.map((run) => cpuPer('tokens', run)));
  const parts = ROLES.map((role) => [`… ${role}`, (run: Measurement) => cpuPer('tokens', run, role)]);
  return {
    details: [
      '## The archive',
      sideBySide(new Map(Object.entries({ 'Archive off': off, 'Archive on': on })), {
        [`CPU per token, ${streams} streams, µs`]: (run) => cpuPer('tokens', run),
        ...Object.fromEntries(parts),
        'Tokens a second': (run) => run.tokens / run.seconds,
        'Delay, p99, ms': (run) => run.delayMs.p99,
      }),
      table(
        ['Median time, ms', 'Small', 'Large'],
        Object.values(times).map(({ figure, small, large }) => [figure, format(small), format(large)]),
      ),
    ],
    headlines: [
      ownHeadline('CPU per token, archive on against off', [perToken(on) / perToken(off)]),
      ownHeadline('Opening, large against small', [times.opening.large / times.opening.small]),
      ownHeadline('The list, large against small', [times.list.large / times.list.small]),
      ownHeadline('A search, large against small', [times.search.large / times.search.small]),
      ownHeadline('Bytes in Redis for an archived conversation', [bytes]),
    ],
  };
}

/** Each run starts with the other side, so that a drifting machine favours neither. */
async function streamWithAndWithout(
  options: Options,
  streams: number,
): Promise<Record<'off' | 'on', Measurement[]>> {
  const { runs = 3, seconds = 8 } = options;
  const results = { off: [] as Measurement[], on: [] as Measurement[] };
  for (let run = 0; run < runs; run++) {
    for (const side of run % 2 ? (['on', 'off'] as const) : (['off', 'on'] as const)) {
      console.error(`archive: ${side}, run ${run + 1} of ${runs}`);
      await withDeployment(
        'turnwire',
        { ...options, isArchiving: side === 'on' },
        async (load, deployment) => {
          load.stream(await load.connect(streams), REPLY_TOKENS);
          const measurement = await measureSteady(load, deployment, seconds, 8);
          const [copied] = (await deployment.postgres?.query('SELECT count(reply)::int FROM tw_turns')) ?? [];
          // An archive that falls behind would look cheap.
          if (copied && copied.count < measurement.turns) throw new Error('The archive did not keep up.');
          results[side].push(measurement);
        },
      );
    }
  }
  return results;
}
