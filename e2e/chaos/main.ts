import { parseArgs } from 'node:util';
import { hasPostgres } from '../support/postgres.ts';
import { schedule } from './faults.ts';
import { report } from './report.ts';
import { runChaos } from './run.ts';

const USAGE = `Usage: npm run chaos -- [--seed N] [--faults N] [--conversations N] [--fleets N] [--no-archive]

The defaults are seed 1, 2,010 faults and 200 conversations, dealt to 5 fleets that run side by side.
In each, a fault comes every 1.5 seconds on average. Where PostgreSQL is installed, they archive to it.
It ends with code 1 where the checker finds a flaw.`;

function readArguments() {
  try {
    const {
      help,
      'no-archive': noArchive,
      ...given
    } = parseArgs({
      options: {
        seed: { type: 'string', default: '1' },
        faults: { type: 'string', default: '2010' },
        conversations: { type: 'string', default: '200' },
        fleets: { type: 'string', default: '5' },
        'no-archive': { type: 'boolean' },
        help: { type: 'boolean' },
      },
    }).values;
    if (help) {
      console.log(USAGE);
      process.exit(0);
    }
    const count = (name: keyof typeof given): number => {
      if (/^[1-9]\d{0,8}$/.test(given[name])) return Number(given[name]);
      throw new Error(`--${name} must be a whole number above 0, but is "${given[name]}".`);
    };
    const [faults, conversations] = [count('faults'), count('conversations')];
    const fleets = Math.min(count('fleets'), faults, conversations);
    return { seed: count('seed'), faults, conversations, fleets, archives: hasPostgres && !noArchive };
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}

const { seed, faults, conversations, fleets, archives } = readArguments();
const plan = schedule(seed, faults, { archives });
const dealt = (total: number, fleet: number): number => Math.floor((total * fleet) / fleets);
let struck = 0;
const outcome = await runChaos(
  Array.from({ length: fleets }, (_, fleet) => ({
    plan: plan.slice(dealt(faults, fleet), dealt(faults, fleet + 1)),
    conversations: dealt(conversations, fleet + 1) - dealt(conversations, fleet),
    archives,
    onFault: ({ name }) => console.error(`${++struck} of ${faults}: ${name}`),
  })),
);
const stores = archives ? 'Redis and PostgreSQL' : 'Redis alone';
console.log(
  `\nSeed ${seed}, ${faults} faults, ${conversations} conversations, ${fleets} fleets, ${stores}, ` +
    `${Math.round(process.uptime())} s\n\n${report(outcome)}`,
);
process.exitCode = outcome.findings.length + outcome.crashes.length > 0 ? 1 : 0;
