import type { UnreadFile } from '@turnwire/core/protocol';
import { fairShare } from '../history/fair-share.ts';
import type { Attachment, FileSource } from '../types.ts';
import type { Form } from './choose-forms.ts';
import { bytesToRead, cutTo, type Excerpt, readDocument } from './documents.ts';
import type { Omission } from './file-block.ts';
import { kindOf, sum } from './weights.ts';

/** What a request has of one file. */
export type Content = { data: Buffer } | { excerpt: Excerpt } | { omission: Omission };

const UNAVAILABLE: Content = { omission: 'unavailable' };

export function bytesToLoad(forms: Map<Attachment, Form>, budget: number): number {
  return sum([...forms], ([file, form]) => {
    if (form === 'text') return bytesToRead(file, budget);
    return form === 'whole' ? file.bytes : 0;
  });
}

/** A file that is gone, or whose store is away, becomes a note and fails no turn. `budget` is for documents' text. */
export async function loadFiles(
  source: FileSource,
  forms: Map<Attachment, Form>,
  budget: number,
): Promise<Map<Attachment, Content>> {
  async function load(file: Attachment, form: Form): Promise<Content> {
    if (form === 'whole') {
      const data = await source.bytes(file);
      return data ? { data } : UNAVAILABLE;
    }
    if (form !== 'text') return { omission: form };
    const excerpt = await readDocument(source, file, budget);
    if (!excerpt) return UNAVAILABLE;
    const isScan = kindOf(file) === 'pdf' && !excerpt.text.trim();
    return isScan ? { omission: 'unsupported' } : { excerpt };
  }

  const loaded = await Promise.all(
    [...forms].map(async ([file, form]) => [file, await load(file, form).catch(() => UNAVAILABLE)] as const),
  );
  const documents = loaded.flatMap(([, content]) => ('excerpt' in content ? content : []));
  const demands = documents.map(({ excerpt }) => ({ size: excerpt.tokens, shares: 1 }));
  const share = Math.floor(fairShare(demands, budget));
  for (const document of documents) document.excerpt = cutTo(document.excerpt, share);
  return new Map(loaded);
}

export function unreadOf(files: Attachment[], contents: Map<Attachment, Content>): UnreadFile[] {
  return [...contents].flatMap(([file, content]): UnreadFile[] => {
    if (!files.includes(file) || 'data' in content) return [];
    if ('excerpt' in content)
      return content.excerpt.isShortened ? [{ id: file.id, reason: 'shortened' }] : [];
    return [{ id: file.id, reason: content.omission === 'old' ? 'too_large' : content.omission }];
  });
}
