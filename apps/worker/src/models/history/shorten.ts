import { lighten } from '../files/leave-out.ts';
import { filesOf, fileTokens, isShownImage } from '../files/weights.ts';
import type { ChatMessage, PastTurn } from '../types.ts';
import { messageText, promptTokens } from '../usage/tokens.ts';
import { fairShare } from './fair-share.ts';

const GAP = '\n[… cut for length …]\n';
const CUT_ARGUMENTS = '{"arguments":"cut for length"}';
/** What the model said is what later prompts refer to, so it gives way last. */
const REPLY_SHARES = 4;
const LEAST_TOKENS_PER_MESSAGE = 40;
const MARGIN = 0.95;
const MOST_TRIES = 6;

/** A turn within `limit` tokens, with the middle cut from its longest messages. It is empty where nothing fits. */
export async function shorten(given: PastTurn, limit: number): Promise<PastTurn> {
  const turn = withFewerImages(given, limit);
  if (turn !== given && turn.tokens <= limit) return { ...turn, isShortened: true };
  // Files cannot be cut.
  const fixed = fileTokens(turn.messages);
  const hasRoomForSteps = turn.messages.length * LEAST_TOKENS_PER_MESSAGE <= limit;
  const whole = turn.messages.filter((_, at, all) => hasRoomForSteps || at === 0 || at === all.length - 1);
  let [characters, tokens] = [lengthOf(turn.messages), turn.tokens];

  for (let tries = 0; tries < MOST_TRIES; tries++) {
    characters = Math.floor((characters * Math.max(limit - fixed, 0) * MARGIN) / Math.max(tokens - fixed, 1));
    const demands = whole.map((message) => ({ size: lengthOf([message]), shares: sharesOf(message) }));
    const share = fairShare(demands, characters);
    const messages = whole.map((message) => cutMessage(message, Math.floor(share * sharesOf(message))));
    tokens = await promptTokens({ messages }, limit);
    if (tokens <= limit) return { messages, tokens, isShortened: true };
  }
  return { messages: [], tokens: 0, isShortened: true };
}

/** Makes notes of a turn's first images, until its text has what it needs, or half of the limit. */
function withFewerImages(turn: PastTurn, limit: number): PastTurn {
  const files = fileTokens(turn.messages);
  const first = filesOf(turn.messages).find(isShownImage);
  if (!first || files + Math.min(turn.tokens - files, limit / 2) <= limit) return turn;
  return withFewerImages(
    lighten(turn, (file) => file === first),
    limit,
  );
}

function cutMessage(message: ChatMessage, room: number): ChatMessage {
  if (lengthOf([message]) <= room) return message;
  const text = cutMiddle(message.text, room);
  if (message.role !== 'assistant') return { ...message, text };
  const roomPerCall = Math.max((room - text.length) / (message.calls?.length ?? 1), CUT_ARGUMENTS.length);
  const calls = message.calls?.map((call) =>
    call.arguments.length > roomPerCall ? { ...call, arguments: CUT_ARGUMENTS } : call,
  );
  // What the provider sealed belongs to the whole message.
  return { role: 'assistant', text, calls, files: message.files };
}

/** A question stands before or after what was pasted with it. */
function cutMiddle(text: string, room: number): string {
  if (text.length <= Math.max(room, GAP.length)) return text;
  const half = Math.max(Math.floor((room - GAP.length) / 2), 0);
  return (text.slice(0, half) + GAP + text.slice(text.length - half)).toWellFormed();
}

function sharesOf({ role }: ChatMessage): number {
  return role === 'assistant' ? REPLY_SHARES : 1;
}

function lengthOf(messages: ChatMessage[]): number {
  return messages.reduce((sum, message) => sum + messageText(message).length, 0);
}
