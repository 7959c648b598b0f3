import { FAULTS, type Struck } from './faults.ts';
import type { ModelCall } from './model.ts';

export interface Takeover {
  fault: 'kill a worker' | 'freeze a worker';
  ms: number;
  /** Redis or a worker had another fault meanwhile. */
  isDisturbed: boolean;
}

/** A fault's effect on leases outlasts it by about this long. */
const AFTERMATH_MS = 3000;

/** The faults that struck a worker while it had a request at the model. */
export function hits(struck: Struck[], calls: ModelCall[]): Struck[] {
  return struck.filter((fault) => calls.some((call) => cutsInto(fault, call)));
}

function cutsInto({ key, from: at }: Struck, { worker, from, to = Infinity }: ModelCall): boolean {
  return worker === key && from < at && at < to;
}

/** For each model call that a kill or a freeze cut into: the time until another process made it again. */
export function takeovers(struck: Struck[], calls: ModelCall[]): Takeover[] {
  const serious = struck.filter(({ name }) => ['worker', 'redis'].includes(FAULTS[name].role));
  return struck.flatMap((each) => {
    const { name: fault, from: at, key } = each;
    if (fault !== 'kill a worker' && fault !== 'freeze a worker') return [];
    const hit = calls.filter((call) => cutsInto(each, call));
    return hit.flatMap(({ promptId, firstWord }) => {
      const again = calls.find(
        (call) => call.from > at && call.promptId === promptId && call.firstWord === firstWord,
      );
      if (!again || again.worker === key) return [];
      const isDisturbed = serious.some(
        (other) => other.from !== at && other.from < again.from && other.to + AFTERMATH_MS > at,
      );
      return [{ fault, ms: again.from - at, isDisturbed }];
    });
  });
}
