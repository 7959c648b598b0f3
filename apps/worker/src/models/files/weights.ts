import type { FileInfo } from '@turnwire/core/protocol';
import type { Attachment, ChatMessage, ModelRequest } from '../types.ts';

type FileKind = 'image' | 'pdf' | 'text';

/** A document's text has a budget of its own, so in the window it weighs no more than a note. */
const NOTE_TOKENS = 40;
/** Providers read a page both as text and as a picture. */
export const TOKENS_PER_PAGE = 1000;
const USUAL_SIDE = 1024;

export function kindOf({ media_type }: FileInfo): FileKind {
  if (media_type === 'application/pdf') return 'pdf';
  return /^image\/(png|jpeg|webp|gif)$/.test(media_type) ? 'image' : 'text';
}

export function isShownImage(file: Attachment): boolean {
  return kindOf(file) === 'image' && !file.isLeftOut;
}

export function filesOf(messages: ChatMessage[]): Attachment[] {
  const files: Attachment[] = [];
  for (const message of messages) if (message.role !== 'tool' && message.files) files.push(...message.files);
  return files;
}

/** Each turn's files, the new prompt's last. */
export function filesByTurn({ history, messages }: ModelRequest): Attachment[][] {
  return [...history, { messages }].map((turn) => filesOf(turn.messages));
}

/** What an image or a PDF costs where it goes whole. For an image that is OpenAI's count, by tiles of 512 pixels. */
export function wholeTokens(file: FileInfo): number {
  const { width = USUAL_SIDE, height = USUAL_SIDE, pages = 1 } = file;
  if (kindOf(file) === 'pdf') return pages * TOKENS_PER_PAGE;
  const scale = Math.min(1, 2048 / Math.max(width, height), 768 / Math.min(width, height));
  return 85 + 170 * Math.ceil((width * scale) / 512) * Math.ceil((height * scale) / 512);
}

/** What messages weigh beside their text. */
export function fileTokens(messages: ChatMessage[]): number {
  let tokens = 0;
  for (const message of messages) {
    if (message.role === 'tool') continue;
    if (message.files) tokens += sum(message.files, weightOf);
    if (message.role === 'user' && message.media)
      tokens += sum(message.media, ({ file }) => wholeTokens(file));
  }
  return tokens;
}

export function sum<Item>(items: Item[], size: (item: Item) => number): number {
  return items.reduce((total, item) => total + size(item), 0);
}

function weightOf(file: Attachment): number {
  return isShownImage(file) ? wholeTokens(file) : NOTE_TOKENS;
}
