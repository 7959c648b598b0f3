import type { Message } from '@turnwire/core/protocol';
import { readDocument } from '../models/files/documents.ts';
import { fileBlock } from '../models/files/file-block.ts';
import { kindOf } from '../models/files/weights.ts';
import type { FileSource } from '../models/types.ts';

/** A prompt as a guard gets it: with all the text that its files can bring to a model, or a file would be a way round. */
export async function guardedText({ text, files = [] }: Message, source: FileSource): Promise<string> {
  const blocks = files.map(async (file) => {
    const excerpt =
      kindOf(file) === 'image' ? undefined : await readDocument(source, file, source.documentTokens);
    return fileBlock(file, excerpt?.text ?? '');
  });
  return [text, ...(await Promise.all(blocks))].filter(Boolean).join('\n\n');
}
