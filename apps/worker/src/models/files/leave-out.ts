import type { Attachment, ChatMessage, PastTurn } from '../types.ts';
import { filesOf, fileTokens, isShownImage, sum, wholeTokens } from './weights.ts';

/** The part of the window that images may fill before they push out any text. */
const IMAGE_SHARE = 0.6;

/**
 * The oldest files, which must go for the rest to be within `limit`. Half of the limit is freed at a time, so that
 * a request starts the same for several turns, and the provider's cache hits.
 */
export function oldestBeyond(
  files: Attachment[],
  limit: number,
  size: (file: Attachment) => number,
): Attachment[] {
  const step = Math.max(limit / 2, 1);
  let excess = Math.ceil((sum(files, size) - limit) / step) * step;
  return files.filter((file) => {
    const goes = excess > 0 && size(file) > 0;
    excess -= size(file);
    return goes;
  });
}

/** Makes notes of the oldest images. The last turn that has any keeps its own, for questions about them. */
export function withoutOldImages(turns: PastTurn[], budget: number): PastTurn[] {
  const images = turns.map(({ messages }) => filesOf(messages).filter(isShownImage));
  const newest = images.findLast(({ length }) => length > 0);
  if (!newest) return turns;
  const old = oldestBeyond(images.flat(), budget * IMAGE_SHARE, wholeTokens);
  return turns.map((turn, at) =>
    images[at] === newest ? turn : lighten(turn, (file) => old.includes(file)),
  );
}

export function lighten(turn: PastTurn, goes: (file: Attachment) => boolean): PastTurn {
  const messages = leaveOut(turn.messages, goes);
  return { ...turn, messages, tokens: turn.tokens - fileTokens(turn.messages) + fileTokens(messages) };
}

export function leaveOut(messages: ChatMessage[], goes: (file: Attachment) => boolean): ChatMessage[] {
  return messages.map((message) =>
    message.role === 'tool' || !message.files
      ? message
      : {
          ...message,
          files: message.files.map((file) => (goes(file) ? { ...file, isLeftOut: true } : file)),
        },
  );
}
