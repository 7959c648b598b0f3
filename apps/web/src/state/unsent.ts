import type { Chat, FileInfo, SendOptions } from '@turnwire/client';
import { allDrafts, draftOf, joined } from './drafts.ts';
import { forgetEdits } from './edits.ts';
import { recallFile, rememberFile } from './file-content.ts';
import { describe, hasCode, notice } from './notice.ts';
import { storedValue } from './value.ts';

interface Unsent {
  conversationId: string;
  id: string;
  text: string;
  options: SendOptions;
  /** Describes `options.files`. An earlier release of the page did not store this. */
  files?: FileInfo[];
}

// Two tabs may both resend a prompt from here. Its id makes that harmless.
const unsent = storedValue('localStorage', 'unsent');
/** Text that has no conversation, and goes to the next one that opens. An earlier release kept its draft here. */
const stray = storedValue('sessionStorage', 'draft');

const read = (): Unsent[] => JSON.parse(unsent.get() || '[]');
const write = (prompts: Unsent[]): void => unsent.set(prompts.length > 0 ? JSON.stringify(prompts) : '');

export function addStray(text: string): void {
  stray.set(joined(stray.get(), text));
}

/** Sends a prompt, and keeps a copy until the gateway has it, so that closing the tab cannot lose it. */
export function sendPrompt(chat: Chat, text: string, options: SendOptions): void {
  const { promptId: id, accepted } = chat.send(text, options);
  write([...read(), { conversationId: chat.id, id, text, options, files: options.files?.map(recallFile) }]);
  void settle(chat, id, accepted);
}

/** For a chat that has just been opened: takes up what was written for it, until it proves to be deleted. */
export function resendUnsent(chat: Chat): void {
  for (const { conversationId, id, text, options, files = [] } of read()) {
    if (conversationId !== chat.id) continue;
    for (const file of files) rememberFile(file);
    void settle(chat, id, chat.send(text, { ...options, id }).accepted);
  }

  const draft = draftOf(chat.id);
  const adopted = stray.get();
  stray.set('');
  draft.prepend(adopted);
  chat.subscribe(() => {
    const { error, loaded } = chat.getState();
    if (error?.code !== 'not_found') return;
    if (!loaded) addStray(adopted);
    draft.discard();
  });
}

/** For when a conversation is deleted. */
export function forgetConversation(id: string): void {
  draftOf(id).discard();
  write(read().filter(({ conversationId }) => conversationId !== id));
}

/** For when the user changes: erases all that they have not sent, and returns the text of it. */
export function takeUnsent(): string {
  const drafts = allDrafts();
  const written = [...read(), ...drafts.map(({ content }) => content.get())];
  const text = joined(stray.get(), ...written.map(({ text }) => text));
  for (const draft of drafts) draft.discard();
  stray.set('');
  write([]);
  forgetEdits();
  return text;
}

async function settle(chat: Chat, id: string, accepted: Promise<unknown>): Promise<void> {
  try {
    await accepted;
  } catch (error) {
    // Kept for the next visit to the conversation, or for the session that replaces this one.
    if (hasCode(error, 'closed', 'unauthorized')) return;
    const prompt = read().find((each) => each.id === id);
    if (prompt) giveBack(chat, prompt, error);
  }
  write(read().filter((each) => each.id !== id));
}

function giveBack(chat: Chat, { text, files = [] }: Unsent, error: unknown): void {
  // An upload that no prompt uses expires, also while a draft holds it. The gateway names it by its id.
  const expired = files.find(({ id }) => hasCode(error, 'not_found') && error.message.includes(id));
  const kept = files.filter((file) => file !== expired);
  if (chat.getState().error?.code === 'not_found') addStray(text);
  else draftOf(chat.id).prepend(text, kept);

  if (expired) notice.set(`Not sent. ${expired.filename} has expired. Attach it again.`);
  else if (!hasCode(error, 'cancelled')) notice.set(`Not sent. ${describe(error)}`);
}
