import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '../client.ts';
import { ownHeadline, type Report, sideBySide, turnwireRuns } from '../compare.ts';
import type { Deployment } from '../deployment.ts';
import type { Load } from '../load.ts';
import { median } from '../markdown.ts';
import { type Options, scaled } from '../options.ts';
import { withDeployment } from '../trial.ts';
import { NATIVE, overSocket } from '../wires.ts';
import { now, TOKEN_LENGTH, TOKENS_PER_SECOND, tokenAgeMs } from '../workload.ts';

const PATIENCE_MS = 8000;

/** Enough for V8 to compile a turn's code. They share ten sockets, so few connections to the model stay open. */
const WARM_UP_TURNS = 2000;

interface Case {
  turns: number;
  /** Whether the survivor has served before. One that has not is at its slowest. */
  isWarm: boolean;
}

/** A worker is killed in mid-reply, and there is one other. */
export async function takeover(options: Options): Promise<Report> {
  const columns = new Map<string, number[][]>();
  const many = scaled(options, 500);
  const cases: Record<string, Case> = {
    '1 turn': { turns: 1, isWarm: false },
    [`${many} turns, survivor in use`]: { turns: many, isWarm: true },
    [`${many} turns, survivor just started`]: { turns: many, isWarm: false },
  };
  for (const [name, given] of Object.entries(cases)) {
    const runs = await turnwireRuns(options, () =>
      withDeployment('turnwire', options, (load, deployment) => killAmid(given, load, deployment)),
    );
    columns.set(name, runs);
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
  const headlines = [...columns].map(([name, runs]) =>
    ownHeadline(`From SIGKILL to the last reply's next word, ${name}, ms`, runs.map(last)),
  );
  return { details, headlines };
}

/** Each reply's wait for a token that the model wrote after the kill. A restart or a wrong token fails the run. */
async function killAmid({ turns, isWarm }: Case, load: Load, deployment: Deployment): Promise<number[]> {
  const seconds = deployment.options.seconds ?? 2;
  const waits = new Map<unknown, number>();
  let killedAt: number | undefined;
  const wire = overSocket({
    ...NATIVE,
    read(frame, client, socket) {
      NATIVE.read(frame, client, socket);
      if (killedAt === undefined || waits.has(client)) return;
      const [{ text = '' }, time] = [JSON.parse(frame), now()];
      if (tokenAgeMs(text.slice(-TOKEN_LENGTH), time) < time - killedAt) waits.set(client, time - killedAt);
    },
  });
  for (const client of await load.connect(turns, deployment.url, wire))
    load.loop(() => client.ask((seconds + 60) * TOKENS_PER_SECOND));
  while (load.tally.firstToken.count < turns) await sleep(10);
  await deployment.addWorker('survivor');
  const warmUp = async (client: Client): Promise<void> => {
    for (let turn = 0; turn < scaled(deployment.options, WARM_UP_TURNS) / 10; turn++) await client.ask(1);
  };
  if (isWarm) await Promise.all((await load.connect(10)).map(warmUp));
  else await sleep(seconds * 1000);

  deployment.serving.get('worker')?.kill('SIGKILL');
  deployment.serving.delete('worker');
  killedAt = now();
  while (waits.size < turns && now() - killedAt < PATIENCE_MS) await sleep(10);
  deployment.windows.push({ from: killedAt, to: now() });
  await load.finish();
  if (waits.size < turns) throw new Error(`Only ${waits.size} of ${turns} replies went on in time.`);
  return [...waits.values()];
}
