import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { ownHeadline, type Report, sideBySide, turnwireRuns } from '../compare.ts';
import { format } from '../markdown.ts';
import { type Options, scaled } from '../options.ts';
import { residentBytes } from '../proc.ts';
import { withDeployment } from '../trial.ts';
import { NATIVE, overSocket, type Wire } from '../wires.ts';

const ADMIN_KEY = 'the-key-of-the-benchmark';
/** Well over what a socket costs, so that it shows if a gateway keeps its snapshots. */
const HISTORY_BYTES = 40 * 1024;

/** Gives a new user a long history through another gateway, and returns the path of a socket on it. */
async function socketPathWithHistory(writerUrl: string): Promise<string> {
  const user = randomUUID();
  async function post(path: string, body: object): Promise<Record<string, string>> {
    const headers = { authorization: `Bearer ${ADMIN_KEY}`, 'turnwire-user': user };
    const response = await fetch(writerUrl + path, { method: 'POST', headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`POST ${path} answered ${response.status}: ${await response.text()}`);
    return (await response.json()) as Record<string, string>;
  }
  const { token, conversation_id } = await post('/token', { user_id: user });
  const path = `/v1/conversations/${conversation_id}`;
  await post(`${path}/messages`, { text: 'word '.repeat(HISTORY_BYTES / 5), reply: 'Noted.' });
  return `${path}/socket?token=${token}`;
}

function idleWire(writerUrl: string): Wire {
  return overSocket({
    ...NATIVE,
    address: async (url) => url + (await socketPathWithHistory(writerUrl)),
    // The written reply may come after the snapshot.
    read(frame, listener) {
      if (JSON.parse(frame).type === 'snapshot') listener.ready();
    },
  });
}

/** Each socket has a user and a conversation of its own. No garbage collection is forced. */
export async function idle(options: Options): Promise<Report> {
  const [few, many] = [scaled(options, 1000), scaled(options, 10_000)];
  const runs = await turnwireRuns(options, () =>
    withDeployment(
      'turnwire',
      options,
      async (load, deployment) => {
        const wire = idleWire(await deployment.addReplica('-writer'));
        async function add(sockets: number) {
          await load.connect(sockets, deployment.url, wire);
          await sleep((options.seconds ?? 2) * 1000);
          // One of the connections is the one that asks.
          const connections = (await deployment.redisInfo('connected_clients')) - 1;
          return { bytes: residentBytes(deployment.pid('gateway')), connections };
        }
        // The first socket loads code, and opens the subscriber.
        const base = await add(1);
        const grown = async (sockets: number, total: number) => {
          const state = await add(sockets);
          return {
            ...state,
            kib: (state.bytes - base.bytes) / total / 1024,
            added: state.connections - base.connections,
          };
        };
        return { few: await grown(few, few), many: await grown(many - few, many) };
      },
      { ADMIN_KEY },
    ),
  );

  const columns = new Map([
    [`${format(few)} sockets`, runs.map((run) => run.few)],
    [`${format(many)} sockets`, runs.map((run) => run.many)],
  ]);
  const atMany = (key: 'kib' | 'added') => runs.map((run) => run.many[key]);
  return {
    details: [
      '## Idle sockets',
      sideBySide(columns, {
        "Gateway's resident memory, MiB": ({ bytes }) => bytes / 2 ** 20,
        'Its growth per socket, KiB': ({ kib }) => kib,
        'Redis connections of all processes': ({ connections }) => connections,
      }),
    ],
    headlines: [
      ownHeadline(`Gateway memory per idle socket, at ${format(many)}, KiB`, atMany('kib')),
      ownHeadline('Redis connections that those sockets add', atMany('added')),
    ],
  };
}
