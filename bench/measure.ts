import { cpus } from 'node:os';
import { type Histogram, monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Deployment } from './deployment.ts';
import type { Load } from './load.ts';
import { cpuMs } from './proc.ts';
import { now } from './workload.ts';

export interface Measurement {
  seconds: number;
  tokens: number;
  turns: number;
  /** Of each serving process, by role. */
  cpuMs: Record<string, number>;
  delayMs: { median: number; p99: number };
  firstTokenMs: { median: number; p99: number };
  /** How the instruments fared: the p99 of their own lateness, and the share of all cores that was in use. */
  rig: { modelLateMs: number; loadLateMs: number; machineBusy: number };
}

/** Measures a stretch of steady load, behind a warm-up of at most the same length. */
export async function measureSteady(load: Load, deployment: Deployment, seconds: number, warmUp: number) {
  await sleep(1000 + Math.min(warmUp, seconds) * 1000);
  return measure(load, deployment, () => sleep(seconds * 1000));
}

export async function measure(
  { tally }: Load,
  deployment: Deployment,
  work: () => Promise<unknown>,
): Promise<Measurement> {
  const roles = [...deployment.measured().keys()];
  const readCpu = () => roles.map((role) => cpuMs(deployment.pid(role)));
  const takeLateness = async () => Number(await (await fetch(`${deployment.modelUrl}/lateness`)).text());
  const loadLateness = monitorEventLoopDelay();

  if (deployment.isProfiled) await deployment.redis?.call('CONFIG', 'RESETSTAT');
  const [cpuBefore, idleBefore, from] = [readCpu(), idleMs(), now()];
  tally.reset();
  loadLateness.enable();
  await Promise.all([takeLateness(), work()]);
  loadLateness.disable();
  const [cpuAfter, idleAfter, to] = [readCpu(), idleMs(), now()];
  deployment.windows.push({ from, to });

  return {
    seconds: (to - from) / 1000,
    tokens: tally.delay.count,
    turns: tally.turns,
    cpuMs: Object.fromEntries(roles.map((role, at) => [role, (cpuAfter[at] ?? 0) - (cpuBefore[at] ?? 0)])),
    delayMs: percentilesMs(tally.delay),
    firstTokenMs: percentilesMs(tally.firstToken),
    rig: {
      loadLateMs: loadLateness.percentile(99) / 1e6,
      machineBusy: 1 - (idleAfter - idleBefore) / cpus().length / (to - from),
      modelLateMs: await takeLateness(),
    },
  };
}

/** Microseconds of CPU for each token or turn: of one process, or of all that serve. */
export function cpuPer(unit: 'tokens' | 'turns', measurement: Measurement, role?: string): number {
  const { cpuMs } = measurement;
  const ms = role ? (cpuMs[role] ?? Number.NaN) : Object.values(cpuMs).reduce((sum, part) => sum + part);
  return (ms * 1000) / measurement[unit];
}

function percentilesMs(microseconds: Histogram) {
  const at = (percent: number) =>
    microseconds.count > 0 ? microseconds.percentile(percent) / 1000 : Number.NaN;
  return { median: at(50), p99: at(99) };
}

function idleMs(): number {
  return cpus().reduce((sum, { times }) => sum + times.idle, 0);
}
