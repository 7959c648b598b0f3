import type { FileInfo } from '@turnwire/core/protocol';
import type { FileSource } from '../types.ts';
import { estimateTokens } from '../usage/tokens.ts';
import { kindOf } from './weights.ts';

/** Enough to fill a budget with ordinary text. No more of a document is read. */
const BYTES_PER_TOKEN = 6;
const SHORTENED = '\n[Shortened to fit: only the start of this file is shown. If the rest matters, say so.]';

export interface Excerpt {
  text: string;
  tokens: number;
  isShortened: boolean;
}

export function bytesToRead(file: FileInfo, budget: number): number {
  // A PDF's text may be longer than the PDF, which is compressed.
  return Math.min(budget * BYTES_PER_TOKEN, kindOf(file) === 'pdf' ? Infinity : file.bytes);
}

/** The start of a document's text, or nothing where the file is gone. */
export async function readDocument(
  source: FileSource,
  file: FileInfo,
  budget: number,
): Promise<Excerpt | undefined> {
  const start = await source.text(file, budget * BYTES_PER_TOKEN);
  if (!start) return undefined;
  // The estimate samples, so a text could be made to look emptier than it is.
  const tokens = Math.max(estimateTokens(start.text), Math.floor(start.text.length / BYTES_PER_TOKEN));
  return { text: start.text, tokens, isShortened: start.isCut };
}

export function cutTo(excerpt: Excerpt, tokens: number): Excerpt {
  if (excerpt.tokens <= tokens && !excerpt.isShortened) return excerpt;
  const length = excerpt.text.length * Math.min(tokens / excerpt.tokens, 1);
  const text = excerpt.text.slice(0, length).toWellFormed() + SHORTENED;
  return { text, tokens: Math.min(tokens, excerpt.tokens), isShortened: true };
}
