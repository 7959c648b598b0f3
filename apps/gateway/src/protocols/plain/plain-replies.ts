import { type Failure, isFinished, type Message, type ServerEvent } from '@turnwire/core/protocol';
import type { Translate } from '../../live/wire.ts';

const DELTA = /^\{"cursor":"[^"]*","type":"reply\.delta"/;

/** Without the text, which an idle socket should not hold. */
type PromptMark = Pick<Message, 'id' | 'created_at'>;

export function plainFrame(id: string, text: string, timestamp: string, error?: Failure): string {
  return JSON.stringify({ id, msg: text || (error?.message ?? ''), timestamp, error });
}

/** One frame for each reply that finishes while the socket is open, even where only a snapshot tells of it. */
export function plainReplies(): Translate {
  /** The ids of prompts whose replies are yet to be sent. The queue's limit bounds them. */
  let owed: Set<string> | undefined;
  let newestPrompt: PromptMark | undefined;

  return (json, send) => {
    if (DELTA.test(json)) return;
    const event: ServerEvent = JSON.parse(json);

    function expectReply({ id, created_at }: Message): void {
      owed?.add(id);
      newestPrompt = { id, created_at };
    }

    function sendReply({ id, reply_to = '', text, created_at, error }: Message): void {
      if (owed?.delete(reply_to)) send(plainFrame(id, text, created_at, error));
    }

    if (event.type === 'message.accepted') expectReply(event.message);
    if (event.type === 'reply.finished') sendReply(event.message);
    // The replies of another branch are not new, and nothing that was owed is unfinished at such a change.
    if (event.type === 'snapshot' && event.reason !== 'branch') {
      const prompts = event.messages.filter(({ role }) => role === 'user');
      const replies = event.messages.filter((message) => message.reply_to && isFinished(message));
      // Nothing is owed before the first snapshot, so its replies are not sent.
      promptsAfter(newestPrompt, prompts).forEach(expectReply);
      replies.forEach(sendReply);
      owed = new Set(prompts.map(({ id }) => id));
      for (const { reply_to = '' } of replies) owed.delete(reply_to);
    }
  };
}

function promptsAfter(known: PromptMark | undefined, prompts: Message[]): Message[] {
  if (!known) return prompts;
  const index = prompts.findIndex(({ id }) => id === known.id);
  // A snapshot lacks a prompt that is older than all of its own, and one that a failover lost.
  return index < 0
    ? prompts.filter(({ created_at }) => created_at > known.created_at)
    : prompts.slice(index + 1);
}
