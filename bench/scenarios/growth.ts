import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '../client.ts';
import { type Report, sideBySide, turnwireRuns } from '../compare.ts';
import type { Deployment } from '../deployment.ts';
import { type Load, REPLY_TOKENS, repeat, until } from '../load.ts';
import { format, median, spread, table } from '../markdown.ts';
import { cpuPer, measure, measureSteady } from '../measure.ts';
import { type Options, scaled } from '../options.ts';
import { withDeployment } from '../trial.ts';
import { newSession } from '../wires.ts';
import { TOKEN_LENGTH, TOKENS_PER_SECOND, writePrompt } from '../workload.ts';

/** Returns the cost at the usual size and at ten times that, from one warm deployment. */
type Trial = (load: Load, deployment: Deployment) => Promise<[number, number]>;

export async function growth(given: Options): Promise<Report> {
  const options = { ...given, runs: given.runs ?? 1 };
  const tokens = Math.ceil(((options.seconds ?? 20) * TOKENS_PER_SECOND) / 10);
  const [turns, thousand] = [scaled(options, 30), scaled(options, 1000)];
  const trials: [string, Trial][] = [
    [`Replies of ${tokens} tokens, per token`, replyLength(tokens)],
    [`Histories of ${turns} turns, per turn`, historyLength(turns)],
    [`${format(thousand)} idle sockets beside the streams, per token`, idleSockets(thousand)],
    [`A backlog of ${format(thousand)} prompts, per turn`, backlog(thousand)],
  ];
  const rows = [];
  for (const [name, trial] of trials) {
    const runs = await turnwireRuns(options, () => withDeployment('turnwire', options, trial));
    const [usual, tenfold] = [runs.map(([cost]) => cost), runs.map(([, cost]) => cost)];
    rows.push([name, spread(usual), spread(tenfold), format(median(tenfold) / median(usual))]);
  }
  const stored = await turnwireRuns(options, () =>
    withDeployment('turnwire', options, storage, { RESUME_SECONDS: 1 }),
  );
  return {
    details: [
      '## Growth',
      table(['CPU, µs', 'At that size', 'At ten times', 'Ratio'], rows),
      sideBySide(new Map([['Bytes in Redis', stored]]), {
        'An idle session with its empty conversation': ({ session }) => session,
        'A stored message, once the log has expired': ({ message }) => message,
        '… of which its text': ({ text }) => text,
      }),
    ],
  };
}

async function converse(clients: Client[], turns: number, tokens: number): Promise<void> {
  await Promise.all(
    clients.map(async (client) => {
      for (let turn = 0; turn < turns; turn++) await client.ask(tokens);
    }),
  );
}

function replyLength(tokens: number): Trial {
  return async (load, deployment) => {
    const clients = await load.connect(scaled(deployment.options, 200));
    const cost = async (turns: number, length: number) =>
      cpuPer('tokens', await measure(load, deployment, () => converse(clients, turns, length)));
    await converse(clients, 5, Math.ceil(tokens / 2));
    return [await cost(5, tokens), await cost(1, 10 * tokens)];
  };
}

function historyLength(turns: number): Trial {
  return async (load, deployment) => {
    const [short, long] = [await load.connect(64), await load.connect(64)];
    await converse(long, 10 * turns, 1);
    await converse(short, turns, 1);
    const cost = async (clients: Client[]) =>
      cpuPer('turns', await measure(load, deployment, () => converse(clients, turns, 1)));
    return [await cost(short), await cost(long)];
  };
}

function idleSockets(sockets: number): Trial {
  return async (load, deployment) => {
    const { options } = deployment;
    load.stream(await load.connect(scaled(options, 200)));
    const cost = async (added: number) => {
      await load.connect(added);
      // As long as the heartbeat's period, which is the work that an idle socket makes.
      return cpuPer('tokens', await measureSteady(load, deployment, options.seconds ?? 20, 3));
    };
    return [await cost(sockets), await cost(9 * sockets)];
  };
}

function backlog(prompts: number): Trial {
  return async (load, deployment) => {
    const clients = await load.connect(10 * prompts);
    const worker = deployment.serving.get('worker');
    async function pileUp(waiting: Client[]): Promise<void> {
      worker?.kill('SIGSTOP');
      const answered = converse(waiting, 1, 1);
      const thaw = async (): Promise<void> => {
        await until(async () => (await queued(deployment)) >= waiting.length);
        worker?.kill('SIGCONT');
      };
      await Promise.all([answered, thaw()]);
    }
    const cost = async (waiting: Client[]) =>
      cpuPer('turns', await measure(load, deployment, () => pileUp(waiting)));
    await pileUp(clients);
    return [await cost(clients.slice(0, prompts)), await cost(clients)];
  };
}

function queued({ redis }: Deployment): Promise<number> {
  return redis?.call('HLEN', 'tw:{0}:places') as Promise<number>;
}

async function storage(load: Load, deployment: Deployment) {
  const { options, redis, url, modelUrl } = deployment;
  const [sessions, conversations, turns] = [scaled(options, 5000), scaled(options, 200), 10];
  /** Without what Redis holds for its connections and its file. It takes seconds to shrink and recount those. */
  async function data(): Promise<number> {
    await sleep(5000);
    const buffers =
      (await deployment.redisInfo('mem_clients_normal')) + (await deployment.redisInfo('mem_aof_buffer'));
    return (await deployment.redisInfo('used_memory')) - buffers;
  }
  const logsExpired = () => until(async () => (await redis?.call('KEYS', '*:log'))?.length === 0);
  const clients = await load.connect(conversations);
  await fetch(`${modelUrl}/hurry/on`);
  // The first turn loads the scripts.
  await converse(clients, 1, REPLY_TOKENS);
  await logsExpired();

  const empty = await data();
  await converse(clients, turns, REPLY_TOKENS);
  await logsExpired();
  const withMessages = await data();
  await repeat(sessions, () => newSession(url));
  const prompt = writePrompt({ stream: conversations, turn: turns, tokens: REPLY_TOKENS });
  return {
    session: ((await data()) - withMessages) / sessions,
    message: (withMessages - empty) / (2 * turns * conversations),
    text: (prompt.length + REPLY_TOKENS * TOKEN_LENGTH) / 2,
  };
}
