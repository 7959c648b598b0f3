import type { RecordedRequest } from './scripted-model.ts';

const ASKED = /^Your reply was cut off\..*?\n\n(.+)$/s;

export interface Continuation {
  how: 'prefill' | 'ask';
  /** The text so far, without the blanks at its end. */
  kept: string;
  /** What a model that obeys writes first: the quoted last words, or nothing after a prefill. */
  lastWords: string;
  /** The user's own prompt, and the messages as they were in the request that was cut. */
  prompt: string;
  messages: RecordedRequest['body'][];
}

/** Reads a request to go on with a cut reply. Any other request gives nothing. */
export function continuationOf({ body }: Pick<RecordedRequest, 'body'>): Continuation | undefined {
  const all: RecordedRequest['body'][] = body.messages ?? body.input ?? [];
  const last = all.at(-1);
  const lastWords = last?.role === 'user' ? ASKED.exec(last.content)?.[1] : undefined;
  if (lastWords === undefined && last?.role !== 'assistant') return undefined;
  const messages = all.slice(0, lastWords ? -2 : -1);
  return {
    how: lastWords ? 'ask' : 'prefill',
    kept: all[messages.length].content,
    lastWords: lastWords ?? '',
    prompt: messages.findLast(({ role }) => role === 'user')?.content,
    messages,
  };
}

/** What a model that obeys answers to any request, where its undisturbed reply is `whole`. */
export function restOf(whole: string, request: Pick<RecordedRequest, 'body'>): string {
  const { kept = '', lastWords = '' } = continuationOf(request) ?? {};
  return lastWords + whole.slice(kept.length);
}
