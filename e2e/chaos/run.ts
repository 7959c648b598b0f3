import { check } from './checker.ts';
import { type FleetOptions, runFleet } from './fleet.ts';

export type Outcome = Awaited<ReturnType<typeof runChaos>>;

/** A fault mostly waits, for a lease or a time-out. Fleets side by side get through more without shortening any. */
export async function runChaos(fleets: FleetOptions[]) {
  // Each fleet must end its processes before a failure ends the run.
  const runs = fleets.map(runFleet);
  await Promise.allSettled(runs);
  const results = await Promise.all(runs);
  const evidence = results.flatMap((result) => result.evidence);
  return {
    evidence,
    findings: evidence.flatMap(check),
    struck: results.flatMap(({ struck }) => struck),
    hits: results.flatMap(({ hits }) => hits),
    crashes: results.flatMap(({ crashes }) => crashes),
    takeovers: results.flatMap(({ takeovers }) => takeovers),
    returns: results.reduce((sum, { returns }) => sum + returns, 0),
  };
}
