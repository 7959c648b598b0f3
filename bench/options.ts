import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type System, WIRES } from './wires.ts';

export interface Options {
  scenario: string;
  systems: System[];
  /** Where these are not given, each scenario has its own. */
  runs?: number;
  seconds?: number;
  /** Multiplies the numbers of streams, sockets and prompts. */
  scale: number;
  fsync: string;
  profile?: string;
  plot?: string;
  /** Set by a scenario: the deployment gets a PostgreSQL. */
  isArchiving?: boolean;
}

export const FLAGS = `  --runs N        Runs of each system. The tables give their median and range.
  --seconds N     Length of one measurement, of one step of the ramp, or of the soak.
  --systems a,b   Any of ${Object.keys(WIRES).join(', ')}; or all.
                  The first four are the default. The others are built or installed when they are named.
  --scale N       Multiplies the numbers of streams and sockets: 0.1 tries a scenario out.
  --fsync POLICY  Redis's appendfsync: everysec (the default), always or no.
  --profile DIR   Saves CPU profiles of Turnwire's processes and Redis's commandstats. It slows Turnwire.
  --plot FILE     Saves the ramp as an SVG plot.`;

export function parseOptions(
  args: string[],
): Omit<Options, 'scenario'> & { names: string[]; help?: boolean } {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      runs: text,
      seconds: text,
      systems: text,
      scale: text,
      fsync: text,
      profile: text,
      plot: text,
      help: { type: 'boolean' },
    },
  });
  // npm runs a script in the repository's root, and a path is meant from where the user is.
  const path = (given?: string) => given && resolve(process.env.INIT_CWD ?? '.', given);
  const systems = Object.keys(WIRES) as System[];
  const named =
    values.systems === 'all'
      ? systems
      : values.systems?.split(',').map((name) => oneOf('--systems', name, systems));
  return {
    names: positionals,
    help: values.help,
    systems: [...new Set(named ?? systems.slice(0, 4))],
    runs: positive('--runs', values.runs),
    seconds: positive('--seconds', values.seconds),
    scale: positive('--scale', values.scale) ?? 1,
    fsync: oneOf('--fsync', values.fsync ?? 'everysec', ['everysec', 'always', 'no']),
    profile: path(values.profile),
    plot: path(values.plot),
  };
}

export function oneOf<Name extends string>(label: string, given: string, names: Name[]): Name {
  if (names.includes(given as Name)) return given as Name;
  throw new Error(`${label} must be one of ${names.join(', ')}, but is "${given}".`);
}

function positive(flag: string, given?: string): number | undefined {
  if (given === undefined) return undefined;
  if (Number(given) > 0 && Number.isFinite(Number(given))) return Number(given);
  throw new Error(`${flag} must be a number above 0, but is "${given}".`);
}

export function scaled({ scale }: Options, count: number): number {
  return Math.ceil(count * scale);
}
