import { z } from 'zod';

// A longer delay overflows Node's timers, which then fire at once.
export const timerMs = z
  .int()
  .positive()
  .max(2 ** 31 - 1);

export const Limits = z.strictObject({
  steps: z.int().positive().default(10),
  calls: z.int().positive().default(50),
  toolMs: timerMs.default(60_000),
  guardMs: timerMs.default(10_000),
  instructionsMs: timerMs.default(15_000),
  idleMs: timerMs.optional(),
  runMs: timerMs.default(3_600_000),
  resultChars: z.int().min(200).max(200_000).default(20_000),
  approvalMs: timerMs.default(3_600_000),
});
export type Limits = z.infer<typeof Limits>;
