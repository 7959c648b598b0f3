import type { Runtime } from '@turnwire/core/runtime';
import { readFile, readFileText } from '@turnwire/core/store';
import type { FileSource } from '../models/types.ts';

export function fileSource(
  { store, settings }: Pick<Runtime, 'store' | 'settings'>,
  owner: string,
): FileSource {
  return {
    documentTokens: settings.DOCUMENT_MAX_TOKENS,
    bytes: ({ id }) => readFile(store, owner, id),
    text: ({ id }, maxBytes) => readFileText(store, owner, id, maxBytes),
  };
}
