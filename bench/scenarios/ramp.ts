import { writeFile } from 'node:fs/promises';
import { interleave, type Report } from '../compare.ts';
import { format, median, spread, table } from '../markdown.ts';
import { type Measurement, measureSteady } from '../measure.ts';
import { type Options, scaled } from '../options.ts';
import { plot } from '../plot.ts';
import { withDeployment } from '../trial.ts';
import type { System } from '../wires.ts';
import { TOKENS_PER_SECOND } from '../workload.ts';

const LIMIT_MS = 250;
const FIRST_STREAMS = 100;
/** Each rung has a tenth more streams than the one before. */
const RUNG = 1.1;
/** A first, coarse climb finds where the fine ones start. */
const STRIDE = 4;
/** Otherwise this setting would be the limit. It applies to `assembled` too. */
const WORKER_CONCURRENCY = 100_000;

type Step = Measurement & { rung: number; streams: number };

export async function ramp(options: Options): Promise<Report> {
  const seen = new Map(options.systems.map((system) => [system, [] as Step[]]));
  /** The highest rung that a system holds, climbing from one that it holds. */
  async function highest(system: System, from: number, stride: number): Promise<Step | undefined> {
    for (let start = from; ; start = Math.max(start - STRIDE, 0)) {
      const steps = await climb(system, options, start, stride);
      seen.get(system)?.push(...steps);
      if (steps.length > 1 || start === 0) return steps.findLast(holds);
    }
  }

  const starts = new Map<System, number>();
  const results = await interleave(options, async (system) => {
    if (!starts.has(system)) starts.set(system, (await highest(system, 0, STRIDE))?.rung ?? 0);
    return (await highest(system, starts.get(system) ?? 0, 1))?.streams ?? 0;
  });

  const rungs = [...seen].map(([system, steps]) => ({ system, groups: byRung(steps) }));
  if (options.plot) {
    const lines = rungs.map(({ system, groups }) => ({
      system,
      points: groups.map((steps) => ({
        streams: steps[0].streams,
        ms: median(steps.map((s) => s.delayMs.p99)),
      })),
    }));
    await writeFile(options.plot, plot(lines, LIMIT_MS));
  }
  const figure = `Streams held with p99 delay and first token under ${LIMIT_MS} ms`;
  return {
    details: [
      '## Streams held',
      `${[...results].map(([system, held]) => `${system}: ${spread(held)}`).join('; ')}. Workers run with WORKER_CONCURRENCY=${WORKER_CONCURRENCY} here.`,
      table(
        ['System', 'Streams', 'Held', 'Delay, p99, ms', 'First token, p99, ms', 'All cores busy, %', 'Limit'],
        rungs.flatMap(({ system, groups }) => groups.map((steps) => row(system, steps))),
      ),
    ],
    headlines: [{ figure, values: results }],
  };
}

/** Adds streams until a step fails, which is then the last. */
function climb(system: System, options: Options, from: number, stride: number): Promise<Step[]> {
  return withDeployment(
    system,
    options,
    async (load, deployment) => {
      const steps: Step[] = [];
      for (let rung = from; steps.every(holds); rung += stride) {
        const streams = scaled(options, Math.round((FIRST_STREAMS * RUNG ** rung) / 5) * 5);
        load.stream(await load.connect(streams - (steps.at(-1)?.streams ?? 0)));
        const warmUp = rung === from ? 3 : 0.5;
        const step = {
          rung,
          streams,
          ...(await measureSteady(load, deployment, options.seconds ?? 3, warmUp)),
        };
        console.error(
          `  ${streams} streams: p99 ${format(step.delayMs.p99)} ms, first token ${format(step.firstTokenMs.p99)} ms`,
        );
        steps.push(step);
      }
      return steps;
    },
    { WORKER_CONCURRENCY },
  );
}

/** A token that is stuck has no delay yet, so the rate must be right too. */
function holds({ delayMs, firstTokenMs, tokens, seconds, streams }: Step): boolean {
  const share = tokens / (streams * TOKENS_PER_SECOND * seconds);
  return delayMs.p99 < LIMIT_MS && firstTokenMs.p99 < LIMIT_MS && share > 0.9;
}

/** An instrument that ran late by a good part of the limit may have failed the step by itself. */
function limitOf({ rig }: Step): string {
  if (rig.modelLateMs > LIMIT_MS / 2) return 'model server';
  if (rig.loadLateMs > LIMIT_MS / 2) return 'load generator';
  return rig.machineBusy > 0.95 ? 'system, on cores shared with model and load' : 'system';
}

function byRung(steps: Step[]): [Step, ...Step[]][] {
  const rungs = [...new Set(steps.map(({ rung }) => rung))].sort((a, b) => a - b);
  return rungs.map((rung) => steps.filter((step) => step.rung === rung) as [Step, ...Step[]]);
}

function row(system: System, steps: [Step, ...Step[]]): string[] {
  return [
    system,
    format(steps[0].streams),
    `${steps.filter(holds).length} of ${steps.length}`,
    spread(steps.map((step) => step.delayMs.p99)),
    spread(steps.map((step) => step.firstTokenMs.p99)),
    format(median(steps.map((step) => 100 * step.rig.machineBusy))),
    [...new Set(steps.filter((step) => !holds(step)).map(limitOf))].join('; '),
  ];
}
