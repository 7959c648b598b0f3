import type { Converted } from './converted.ts';
import { truthfulName } from './extension.ts';
import { Converter } from './process/converter.ts';

export interface ConvertedFile extends Converted {
  filename: string;
}

const idle: Converter[] = [];

/**
 * Makes an upload fit for models, or throws a `Refusal` that names what is wrong with it. Each call under way has a
 * process of its own, so the caller must bound how many there are.
 */
export async function convertFile(bytes: Buffer, filename: string): Promise<ConvertedFile> {
  // The one that was used last, so that light traffic keeps a single process.
  const converter = idle.pop() ?? new Converter();
  try {
    const converted = await converter.convert(bytes);
    return { ...converted, filename: truthfulName(filename, converted.media_type) };
  } finally {
    idle.push(converter);
  }
}
