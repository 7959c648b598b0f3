import type { Attachment } from '../types.ts';
import type { Complaint } from './refusals.ts';
import { kindOf } from './weights.ts';

/** Documents that are smaller are not what a server objects to. */
const LEAST_SUSPECT_TOKENS = 200;

/** What a request carried. */
export interface Load {
  /** The files that went whole, oldest first. */
  whole: Attachment[];
  /** The new prompt's files. */
  fresh: Attachment[];
  documentTokens: number;
  historyTokens: number;
}

/**
 * What the next try does without, the smallest loss first: a PDF still has its text, and an old image has had its
 * answer. No wording is needed for this. It only saves tries.
 */
export function retreat(
  { whole, fresh, documentTokens, historyTokens }: Load,
  { type, names, cannotRead, isAboutCount }: Complaint,
  mayBeOverflow: boolean,
): Attachment[] | 'half-of-documents' | undefined {
  const pdfs = whole.filter((file) => kindOf(file) === 'pdf');
  const images = whole.filter((file) => kindOf(file) === 'image');
  const oldImages = images.filter((file) => !fresh.includes(file));
  const first = (...choices: Attachment[][]): Attachment[] | undefined =>
    choices.find(({ length }) => length > 0);
  const documents =
    mayBeOverflow && documentTokens > Math.max(historyTokens, LEAST_SUSPECT_TOKENS)
      ? 'half-of-documents'
      : undefined;

  if (type === 'unclear') return first(whole);
  // Before the new prompt loses an image, the history is cut as for any other request.
  if (type === 'overflow')
    return first(pdfs) ?? documents ?? first(oldImages, historyTokens > 0 ? [] : olderHalf(images));

  const unreadable = whole.filter((file) => cannotRead.some((kind) => kind === kindOf(file)));
  const suspects = names.includes('image') && !names.includes('pdf') ? [] : pdfs;
  if (isAboutCount) return first(olderHalf(oldImages), olderHalf(images), pdfs);
  return first(unreadable, suspects, oldImages, images, pdfs) ?? documents;
}

function olderHalf(files: Attachment[]): Attachment[] {
  return files.slice(0, Math.ceil(files.length / 2));
}
