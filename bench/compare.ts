import { format, median, spread, table } from './markdown.ts';
import type { Options } from './options.ts';
import type { System } from './wires.ts';

export type Results<Result> = Map<System, Result[]>;

/** A line of the closing summary. */
export interface Headline {
  figure: string;
  values: Results<number>;
}

export interface Report {
  /** Markdown. */
  details: string[];
  headlines?: Headline[];
}

/** Runs the systems in turn, each time starting with another, so that a drifting machine favours none. */
export async function interleave<Result>(
  { scenario, systems, runs = 3 }: Options,
  trial: (system: System) => Promise<Result>,
): Promise<Results<Result>> {
  const results: Results<Result> = new Map(systems.map((system) => [system, []]));
  for (let run = 0; run < runs; run++) {
    const first = run % systems.length;
    for (const system of [...systems.slice(first), ...systems.slice(0, first)]) {
      console.error(`${scenario}: ${system}, run ${run + 1} of ${runs}`);
      results.get(system)?.push(await trial(system));
    }
  }
  return results;
}

/** Several runs of a trial that has no peer. */
export async function turnwireRuns<Result>(
  options: Options,
  trial: () => Promise<Result>,
): Promise<Result[]> {
  return (await interleave({ ...options, systems: ['turnwire'] }, trial)).get('turnwire') ?? [];
}

export function pick<Result>(results: Results<Result>, read: (result: Result) => number): Results<number> {
  return new Map([...results].map(([system, runs]) => [system, runs.map(read)]));
}

/** A column for each set of runs, and a row for each figure. */
export function sideBySide<Result>(
  columns: Map<string, Result[]>,
  figures: Record<string, (result: Result) => number>,
): string {
  const rows = Object.entries(figures)
    .map(([figure, read]) => [figure, ...[...columns.values()].map((runs) => spread(runs.map(read)))])
    .filter(([, ...cells]) => cells.some((cell) => cell !== '–'));
  return table(['', ...columns.keys()], rows);
}

/** For a figure that has no peer. */
export function ownHeadline(figure: string, runs: number[]): Headline {
  return { figure, values: new Map([['turnwire', runs]]) };
}

/** A column for each system. Behind a peer's figure stands Turnwire's as a multiple of it. */
export function summary(headlines: Headline[]): string {
  const systems = [...new Set(headlines.flatMap(({ values }) => [...values.keys()]))];
  function cell({ values }: Headline, system: System): string {
    const runs = values.get(system) ?? [];
    const ratio = median(values.get('turnwire') ?? []) / median(runs);
    return system === 'turnwire' || !Number.isFinite(ratio)
      ? spread(runs)
      : `${spread(runs)}; ${format(ratio)}×`;
  }
  const rows = headlines.map((line) => [line.figure, ...systems.map((system) => cell(line, system))]);
  return `A figure with × is Turnwire's divided by that peer's.\n\n${table(['', ...systems], rows)}`;
}
