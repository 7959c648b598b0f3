// The three comparisons under a steady load.
import { interleave, pick, type Report, type Results, sideBySide } from '../compare.ts';
import { REPLY_TOKENS } from '../load.ts';
import { cpuPer, type Measurement, measureSteady } from '../measure.ts';
import { type Options, scaled } from '../options.ts';
import { withDeployment } from '../trial.ts';

interface Shape {
  clients: number;
  tokens: number;
  seconds: number;
  warmUp: number;
}

export async function cpu(options: Options): Promise<Report> {
  const clients = scaled(options, 200);
  const results = await run(options, { clients, tokens: REPLY_TOKENS, seconds: 10, warmUp: 10 });
  const perToken = {
    figure: `CPU per token, ${clients} streams, µs`,
    values: pick(results, (m) => cpuPer('tokens', m)),
  };
  const delay = {
    figure: `Delay added to a token, ${clients} streams, p99, ms`,
    values: pick(results, (m) => m.delayMs.p99),
  };
  return {
    details: [`## ${clients} streams of ${REPLY_TOKENS}-token replies`, details(results, 'tokens')],
    headlines: [perToken, delay],
  };
}

export async function latency(options: Options): Promise<Report> {
  const clients = scaled(options, 10);
  // Short replies, for more first tokens.
  const tokens = 20;
  const results = await run(options, { clients, tokens, seconds: 4, warmUp: 4 });
  const first = {
    figure: `Time to first token, ${clients} streams, median, ms`,
    values: pick(results, (m) => m.firstTokenMs.median),
  };
  const delay = {
    figure: `Delay added to a token, ${clients} streams, median, ms`,
    values: pick(results, (m) => m.delayMs.median),
  };
  return {
    details: [`## ${clients} streams of ${tokens}-token replies`, details(results, 'tokens')],
    headlines: [first, delay],
  };
}

export async function turns(options: Options): Promise<Report> {
  const clients = scaled(options, 32);
  const results = await run(options, { clients, tokens: 1, seconds: 8, warmUp: 8 });
  const perTurn = { figure: 'CPU per one-token turn, µs', values: pick(results, (m) => cpuPer('turns', m)) };
  const rate = {
    figure: `One-token turns a second, ${clients} clients`,
    values: pick(results, (m) => m.turns / m.seconds),
  };
  return {
    details: [`## ${clients} clients asking for one token`, details(results, 'turns')],
    headlines: [perTurn, rate],
  };
}

function run(options: Options, { clients, tokens, seconds, warmUp }: Shape): Promise<Results<Measurement>> {
  return interleave(options, (system) =>
    withDeployment(system, options, async (load, deployment) => {
      load.stream(await load.connect(clients), tokens);
      return measureSteady(load, deployment, options.seconds ?? seconds, warmUp);
    }),
  );
}

function details(results: Results<Measurement>, unit: 'tokens' | 'turns'): string {
  const parts = ['server', 'gateway', 'worker', 'redis'].map(
    (role) => [`… ${role}`, (m: Measurement) => cpuPer(unit, m, role)] as const,
  );
  return sideBySide(results, {
    [`CPU per ${unit.slice(0, -1)}, µs`]: (m) => cpuPer(unit, m),
    ...Object.fromEntries(parts),
    'Tokens a second': (m) => m.tokens / m.seconds,
    'Delay, median, ms': (m) => m.delayMs.median,
    'Delay, p99, ms': (m) => m.delayMs.p99,
    'First token, median, ms': (m) => m.firstTokenMs.median,
    'First token, p99, ms': (m) => m.firstTokenMs.p99,
    'All cores busy, %': (m) => 100 * m.rig.machineBusy,
  });
}
