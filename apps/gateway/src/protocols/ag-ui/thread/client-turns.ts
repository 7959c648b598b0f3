import { createHash } from 'node:crypto';
import type { Attachment } from '../request/attachments.ts';
import { type ClientMessage, textOf } from '../request/input.ts';

/** A prompt as the client has it, and what follows it there. */
export interface ClientTurn {
  clientId: string;
  text: string;
  attachments: Attachment[];
  answers: ClientMessage[];
  /** It stands in for the missing prompt of a history that opens with the assistant. */
  isOpening?: boolean;
  /** A hash of this prompt and all before it. */
  digest: string;
}

/** User messages in a row make one prompt, with the id of the last, unless one is stored as a prompt already. */
export function turnsOf(messages: ClientMessage[], stored: Map<string, unknown>): ClientTurn[] {
  const turns: ClientTurn[] = [];
  for (const message of messages) {
    if (message.role === 'assistant' && turns.length === 0) {
      turns.push({
        clientId: message.id,
        text: '',
        attachments: [],
        answers: [],
        isOpening: true,
        digest: '',
      });
    }
    const last = turns.at(-1);
    if (message.role === 'assistant' || message.role === 'tool') last?.answers.push(message);
    if (message.role !== 'user') continue;
    const before = last?.answers.length === 0 && !stored.has(last.clientId) ? turns.pop() : undefined;
    const said = textOf(message);
    const parts = typeof message.content === 'string' ? [] : message.content;
    const attachments = parts.filter((part) => part.type !== 'text');
    turns.push({
      clientId: message.id,
      text: before ? `${before.text}\n\n${said}` : said,
      attachments: before ? before.attachments.concat(attachments) : attachments,
      answers: [],
      digest: hash(last?.digest ?? '', message.id, said, attachments.map(fileIdOf)),
    });
  }
  return turns;
}

/** Inline data is converted before it is stored, so it can only be counted. */
export function fileIdOf({ source }: Attachment): string | undefined {
  return source.type === 'file' ? source.value : undefined;
}

export function hash(...values: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 32);
}
