// The entry of the process that converts files. It ends when the gateway lets go of it.
import { Refusal, type RefusalCode } from '@turnwire/core/protocol';
import type { Converted } from '../converted.ts';
import { convertByContent } from '../formats/by-content.ts';
import { liftLimits } from './budget.ts';

type Outcome = { converted: Converted } | { code?: RefusalCode; message: string };
export type Answer = Outcome & { memoryBytes: number };

async function attempt(bytes: Buffer): Promise<Outcome> {
  try {
    return { converted: await convertByContent(bytes) };
  } catch (error) {
    if (error instanceof Refusal) return { code: error.code, message: error.message };
    return { message: String((error as Error).stack ?? error) };
  } finally {
    liftLimits();
  }
}

process.on('message', async (bytes: Buffer) => {
  const outcome = await attempt(bytes);
  process.send?.({ ...outcome, memoryBytes: process.memoryUsage.rss() } satisfies Answer);
});
process.on('disconnect', () => process.exit());

// Ctrl-C and service managers signal the whole group, while the gateway still finishes its uploads.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
// PDF.js leaves promises behind that reject over a damaged part, which it has already skipped.
process.on('unhandledRejection', () => {});
