import type { Chat, Reply, SendOptions } from '@turnwire/client';
import { describe, hasCode, notice } from './notice.ts';
import { storedValue } from './value.ts';

interface Unsent {
  conversationId: string;
  id: string;
  text: string;
  options: SendOptions;
}

export const draft = storedValue('sessionStorage', 'draft');
// Two tabs may both resend a prompt from here. Its id makes that harmless.
const unsent = storedValue('localStorage', 'unsent');

const read = (): Unsent[] => JSON.parse(unsent.get() || '[]');
const write = (prompts: Unsent[]): void => unsent.set(prompts.length > 0 ? JSON.stringify(prompts) : '');

/** Sends a prompt, and keeps a copy until the gateway has it, so that closing the tab cannot lose it. */
export function sendPrompt(chat: Chat, text: string, chosen: SendOptions): void {
  // This page could run none of them.
  const options = { ...chosen, client_tools: false };
  const reply = chat.send(text, options);
  const prompt = { conversationId: chat.id, id: reply.promptId, text, options };
  write([...read(), prompt]);
  void settle(reply, prompt);
}

export function resendUnsent(chat: Chat): void {
  for (const prompt of read().filter(({ conversationId }) => conversationId === chat.id)) {
    void settle(chat.send(prompt.text, { ...prompt.options, id: prompt.id }), prompt);
  }
}

export function takeUnsent(matches: (prompt: Unsent) => boolean): Unsent[] {
  const all = read();
  write(all.filter((prompt) => !matches(prompt)));
  return all.filter(matches);
}

export function returnToDraft(prompts: Unsent[]): void {
  draft.set([...prompts.map(({ text }) => text), draft.get()].filter(Boolean).join('\n\n'));
}

async function settle(reply: Reply, prompt: Unsent): Promise<void> {
  try {
    await reply.accepted;
  } catch (error) {
    // Kept for the next visit to the conversation, or for the session that replaces this one.
    if (hasCode(error, 'closed', 'unauthorized')) return;
    returnToDraft([prompt]);
    if (!hasCode(error, 'cancelled')) notice.set(`Not sent. ${describe(error)}`);
  }
  takeUnsent(({ id }) => id === prompt.id);
}

/** For when the user changes: nothing that was written may be shown to the next one. */
export function forgetUnsent(): void {
  draft.set('');
  write([]);
}

/** For when a guest's session has expired: what was written goes on in the next one. */
export function rescueUnsent(): void {
  returnToDraft(takeUnsent(() => true));
}
