import { setTimeout as sleep } from 'node:timers/promises';
import { type Report, sideBySide, type Target, turnwireRuns } from '../compare.ts';
import type { Deployment } from '../deployment.ts';
import type { Load } from '../load.ts';
import { median } from '../markdown.ts';
import { type Options, scaled } from '../options.ts';
import { withDeployment } from '../trial.ts';
import { WIRES, type Wire } from '../wires.ts';
import { now, TOKEN_LENGTH, TOKENS_PER_SECOND, tokenAgeMs } from '../workload.ts';

const PATIENCE_MS = 8000;

/** A worker is killed in mid-reply. The only other has never run a turn, and so is at its slowest. */
export async function takeover(options: Options): Promise<Report> {
  const columns = new Map<string, number[][]>();
  for (const turns of [1, scaled(options, 500)]) {
    const runs = await turnwireRuns(options, () =>
      withDeployment('turnwire', options, (load, deployment) => killAmid(turns, load, deployment)),
    );
    columns.set(turns === 1 ? '1 turn' : `${turns} turns`, runs);
  }
  const last = (waits: number[]): number => Math.max(...waits);
  const details = [
    "## From SIGKILL to the next word on the client's socket",
    sideBySide(columns, {
      'The first reply, ms': (waits) => Math.min(...waits),
      'The median, ms': median,
      'The last, ms': last,
    }),
  ];
  const targets = [...columns].map(
    ([name, runs]): Target => ({
      figure: `From SIGKILL to the last reply's next word, ${name}, ms`,
      values: new Map([['turnwire', runs.map(last)]]),
      bound: 'at most',
      limit: 1000,
    }),
  );
  return { details, targets };
}

/** Each reply's wait for a token that the model wrote after the kill. A restart or a wrong token fails the run. */
async function killAmid(turns: number, load: Load, deployment: Deployment): Promise<number[]> {
  const seconds = deployment.options.seconds ?? 2;
  const waits = new Map<unknown, number>();
  let killedAt: number | undefined;
  const wire: Wire = {
    ...WIRES.turnwire,
    read(frame, client) {
      WIRES.turnwire.read(frame, client);
      if (killedAt === undefined || waits.has(client)) return;
      const [{ text = '' }, time] = [JSON.parse(frame), now()];
      if (tokenAgeMs(text.slice(-TOKEN_LENGTH), time) < time - killedAt) waits.set(client, time - killedAt);
    },
  };
  for (const client of await load.connect(turns, deployment.url, wire))
    load.loop(() => client.ask((seconds + 60) * TOKENS_PER_SECOND));
  while (load.tally.firstToken.count < turns) await sleep(10);
  await deployment.addWorker('survivor');
  await sleep(seconds * 1000);

  deployment.serving.get('worker')?.kill('SIGKILL');
  deployment.serving.delete('worker');
  killedAt = now();
  while (waits.size < turns && now() - killedAt < PATIENCE_MS) await sleep(10);
  deployment.windows.push({ from: killedAt, to: now() });
  await load.finish();
  if (waits.size < turns) throw new Error(`Only ${waits.size} of ${turns} replies went on in time.`);
  return [...waits.values()];
}
