import type { Attempt } from '../reply/attempt.ts';
import type { Prompt } from '../types.ts';

/** One wire format. It makes one try, writes what comes into `attempt`, and rejects where the try fails. */
export type Provider = (prompt: Prompt, attempt: Attempt, signal: AbortSignal) => Promise<void>;
