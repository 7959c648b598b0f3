import { setTimeout as sleep } from 'node:timers/promises';
import { type Report, sideBySide, turnwireRuns } from '../compare.ts';
import { measure } from '../measure.ts';
import { type Options, scaled } from '../options.ts';
import { bytesRead } from '../proc.ts';
import { withDeployment } from '../trial.ts';
import { TOKENS_PER_SECOND } from '../workload.ts';

const COUNTS = [1, 2, 4];

/** Watches the first gateway while others join. Each brings its own streams, and a worker for them. */
export async function gateways(options: Options): Promise<Report> {
  // Few enough that two cores are not saturated by four gateways and four workers.
  const streams = scaled(options, 30);
  const seconds = options.seconds ?? 6;
  const runs = await turnwireRuns(options, () =>
    withDeployment('turnwire', options, async (load, deployment) => {
      const steps = [];
      const pid = deployment.pid('gateway');
      const redisSent = () => deployment.redisInfo('total_net_output_bytes');
      let running = 0;
      for (const count of COUNTS) {
        for (; running < count; running++) {
          const url = running === 0 ? deployment.url : await deployment.addReplica(`-${running + 1}`);
          load.stream(await load.connect(streams, url));
        }
        await sleep(1000 + seconds * 1000);
        const [sentBefore, readBefore] = [await redisSent(), bytesRead(pid)];
        const measured = await measure(load, deployment, () => sleep(seconds * 1000));
        steps.push({
          ...measured,
          read: bytesRead(pid) - readBefore,
          sent: (await redisSent()) - sentBefore,
        });
      }
      return steps;
    }),
  );

  const columns = new Map(
    COUNTS.map((count, at) => [
      count === 1 ? 'Alone' : `One of ${count}`,
      runs.flatMap((steps) => steps[at] ?? []),
    ]),
  );
  return {
    details: [
      `## One gateway with ${streams} streams, as others are added`,
      sideBySide(columns, {
        'Its CPU per token, µs': (step) =>
          (1000 * (step.cpuMs.gateway ?? 0)) / (streams * TOKENS_PER_SECOND * step.seconds),
        'What it reads, pub/sub and prompts, KiB a second': (step) => step.read / 1024 / step.seconds,
        'What Redis sends to all, KiB a second': (step) => step.sent / 1024 / step.seconds,
        'Tokens a second on all gateways': (step) => step.tokens / step.seconds,
      }),
    ],
  };
}
