import type { Converted } from './converted.ts';
import { Converter } from './process/converter.ts';

const idle: Converter[] = [];

/**
 * Makes an upload fit for models, or throws a `Refusal` that names what is wrong with it. Each call under way has a
 * process of its own, so the caller must bound how many there are.
 */
export async function convertFile(bytes: Buffer): Promise<Converted> {
  // The one that was used last, so that light traffic keeps a single process.
  const converter = idle.pop() ?? new Converter();
  try {
    return await converter.convert(bytes);
  } finally {
    idle.push(converter);
  }
}
