import { cpus, release, totalmem } from 'node:os';
import { startRedis } from '@turnwire/e2e/support/redis-server';
import { buildServers } from './build.ts';
import { type Headline, summary } from './compare.ts';
import { FLAGS, oneOf, parseOptions } from './options.ts';
import { archive } from './scenarios/archive.ts';
import { gateways } from './scenarios/gateways.ts';
import { growth } from './scenarios/growth.ts';
import { idle } from './scenarios/idle.ts';
import { ramp } from './scenarios/ramp.ts';
import { shares } from './scenarios/shares.ts';
import { soak } from './scenarios/soak.ts';
import { cpu, latency, turns } from './scenarios/steady.ts';
import { takeover } from './scenarios/takeover.ts';

const HEADLINE = { cpu, latency, turns, ramp, idle };
const SCENARIOS = { ...HEADLINE, growth, archive, gateways, shares, takeover, soak };
type Name = keyof typeof SCENARIOS;

const USAGE = `Usage: npm run bench -- [SCENARIO...] [FLAGS]

Markdown goes to standard output, and progress to standard error. The first five scenarios are the default.

  cpu             CPU and delay per token, at 200 streams.
  latency         First token and delay, at 10 streams.
  turns           One-token turns a second, from 32 clients.
  ramp            The most streams that stay under 250 ms.
  idle            Gateway memory and Redis connections, at 1,000 and 10,000 idle sockets.
  growth          Cost at ten times the usual sizes, and bytes in Redis.
  archive         What PostgreSQL costs a token, an opening, a list and a search, and what stays in Redis.
  gateways        One gateway's work as others are added.
  shares          Light owners' wait, beside one owner with 1,000 turns waiting.
  takeover        From a worker's SIGKILL to the next word, with 1 and with 500 turns on it.
  soak            Memory over ten minutes.

${FLAGS}`;

function readArguments() {
  try {
    const { names, help, ...options } = parseOptions(process.argv.slice(2));
    if (help) {
      console.log(USAGE);
      process.exit(0);
    }
    if (process.platform !== 'linux') throw new Error('The benchmark reads /proc, so it needs Linux.');
    const wanted = names.length > 0 ? names : Object.keys(HEADLINE);
    return {
      options,
      names: wanted.map((name) => oneOf('A scenario', name, Object.keys(SCENARIOS) as Name[])),
    };
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}

async function describeMachine(): Promise<string> {
  const redis = await startRedis();
  const version = /redis_version:(\S+)/.exec(await redis.call('INFO').finally(redis.stop))?.[1];
  const memory = Math.round(totalmem() / 2 ** 30);
  const linux = release().split('-')[0];
  return `${cpus().length} cores of ${cpus()[0]?.model}, ${memory} GiB, Linux ${linux}, Node ${process.versions.node}, Redis ${version}`;
}

const { names, options } = readArguments();
await buildServers();
const command = ['npm run bench', ...(process.argv.length > 2 ? ['--', ...process.argv.slice(2)] : [])].join(
  ' ',
);
console.log(`\`${command}\` on ${await describeMachine()} with \`appendfsync ${options.fsync}\`.`);
console.log('Figures are medians, with the range of the runs in brackets.\n');

const headlines: Headline[] = [];
for (const scenario of names) {
  const report = await SCENARIOS[scenario]({ ...options, scenario });
  console.log(`${report.details.join('\n\n')}\n`);
  headlines.push(...(report.headlines ?? []));
}
if (headlines.length > 0) console.log(`## Summary\n\n${summary(headlines)}`);
