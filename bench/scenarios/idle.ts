import { setTimeout as sleep } from 'node:timers/promises';
import { type Report, sideBySide, turnwireRuns } from '../compare.ts';
import { format } from '../markdown.ts';
import { type Options, scaled } from '../options.ts';
import { residentBytes } from '../proc.ts';
import { withDeployment } from '../trial.ts';

/** Each socket has a session and a conversation of its own. No garbage collection is forced. */
export async function idle(options: Options): Promise<Report> {
  const [few, many] = [scaled(options, 1000), scaled(options, 10_000)];
  const runs = await turnwireRuns(options, () =>
    withDeployment('turnwire', options, async (load, deployment) => {
      async function add(sockets: number) {
        await load.connect(sockets);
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
    }),
  );

  const columns = new Map([
    [`${format(few)} sockets`, runs.map((run) => run.few)],
    [`${format(many)} sockets`, runs.map((run) => run.many)],
  ]);
  const atMany = (key: 'kib' | 'added') => new Map([['turnwire' as const, runs.map((run) => run.many[key])]]);
  return {
    details: [
      '## Idle sockets',
      sideBySide(columns, {
        "Gateway's resident memory, MiB": ({ bytes }) => bytes / 2 ** 20,
        'Its growth per socket, KiB': ({ kib }) => kib,
        'Redis connections of gateway and worker': ({ connections }) => connections,
      }),
    ],
    targets: [
      {
        figure: `Gateway memory per idle socket, at ${format(many)}, KiB`,
        values: atMany('kib'),
        bound: 'at most',
        limit: 20,
      },
      {
        figure: 'Redis connections that those sockets add',
        values: atMany('added'),
        bound: 'at most',
        limit: 0,
      },
    ],
  };
}
