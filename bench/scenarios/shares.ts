import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { flood } from '@turnwire/e2e/support/sharing';
import { Visitor } from '@turnwire/e2e/support/visitor';
import { type Report, sideBySide, turnwireRuns } from '../compare.ts';
import { measure } from '../measure.ts';
import { type Options, scaled } from '../options.ts';
import { withDeployment } from '../trial.ts';
import { TOKENS_PER_SECOND, writePrompt } from '../workload.ts';

const SLOTS = 20;
const LIGHT_OWNERS = 5;
/** A turn takes one second. */
const TOKENS = TOKENS_PER_SECOND;

/** Light owners ask one prompt after another, while a heavy one has many turns waiting for the same slots. */
export async function shares(options: Options): Promise<Report> {
  const waiting = scaled(options, 1000);
  const dir = await mkdtemp(join(tmpdir(), 'turnwire-bench-'));
  const TURNWIRE_CONFIG = join(dir, 'config.mjs');
  await writeFile(
    TURNWIRE_CONFIG,
    `export default { models: { 'gpt-4o-mini': { maxConcurrent: ${SLOTS} } } };`,
  );

  const trial = (heavyTurns: number, env: object) =>
    turnwireRuns(options, () =>
      withDeployment(
        'turnwire',
        options,
        async (load, deployment) => {
          const [heavy, light] = [await Visitor.arrive(deployment), await load.connect(LIGHT_OWNERS)];
          await flood(heavy, heavyTurns, writePrompt({ stream: 0, turn: 0, tokens: TOKENS }));
          const written = async (): Promise<number> =>
            (await heavy.http('GET', '/v1/usage')).body.usage.output_tokens;
          const before = await written();
          load.stream(light, TOKENS);
          const measured = await measure(load, deployment, () => sleep((options.seconds ?? 15) * 1000));
          return { ...measured, heavyTurns: ((await written()) - before) / TOKENS };
        },
        { MAX_CONVERSATIONS_PER_OWNER: 0, ...env },
      ),
    );

  try {
    const columns = new Map([
      ['No heavy owner', await trial(0, { WORKER_CONCURRENCY: SLOTS })],
      ['`WORKER_CONCURRENCY`', await trial(waiting, { WORKER_CONCURRENCY: SLOTS })],
      ['`maxConcurrent`', await trial(waiting, { TURNWIRE_CONFIG })],
    ]);
    const details = [
      `## ${LIGHT_OWNERS} light owners beside one with ${waiting} turns waiting, for ${SLOTS} slots and turns of a second`,
      sideBySide(columns, {
        "Light owners' wait for the first token, median, ms": ({ firstTokenMs }) => firstTokenMs.median,
        'The same, p99, ms': ({ firstTokenMs }) => firstTokenMs.p99,
        "Light owners' turns a second": ({ turns, seconds }) => turns / seconds,
        "The heavy owner's turns a second": ({ heavyTurns, seconds }) => heavyTurns / seconds,
      }),
    ];
    return { details };
  } finally {
    await rm(dir, { recursive: true });
  }
}
