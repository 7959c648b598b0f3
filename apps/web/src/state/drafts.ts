import type { FileInfo } from '@turnwire/client';
import { rememberFile } from './file-content.ts';
import { storedUser } from './identity.ts';
import { createValue, onStoredByOtherTab, storedNames, storedValue, type Value } from './value.ts';

/** A file in a draft. It has `info` once the gateway has it, and only then is it stored. */
export interface Attachment {
  key: string;
  info?: FileInfo;
  upload?: Upload;
}

export interface Upload {
  file: File;
  controller: AbortController;
  /** The part that has been sent, from 0 to 1. */
  progress: number;
  failure?: { message: string; canRetry: boolean };
}

interface Content {
  text: string;
  attachments: Attachment[];
}

const NAME_PREFIX = 'draft:';
const EMPTY: Content = { text: '', attachments: [] };
const drafts = new Map<string, Draft>();

/**
 * What is being written in one conversation. Storage holds the latest change of any tab, and a tab shows that
 * until it is written in. From then on it keeps its own, and stores it again when it closes or reloads.
 */
export class Draft {
  readonly content: Value<Content>;
  readonly #stored: Value<string>;
  /** The user who has written in this tab, if any. */
  #author: string | undefined;
  /** Set along with the author, so that a draft is still this tab's own after a reload. */
  readonly #isOwn: Value<string>;

  constructor(conversationId: string) {
    this.#stored = storedValue('localStorage', NAME_PREFIX + conversationId);
    this.content = createValue(parse(this.#stored.get()));
    this.#isOwn = storedValue('sessionStorage', `wrote:${conversationId}`);
    if (this.#isOwn.get()) this.#author = storedUser.get();
  }

  change(part: Partial<Content>): void {
    const before = serialize(this.content.get());
    this.content.set({ ...this.content.get(), ...part });
    if (serialize(this.content.get()) === before) return;
    this.#author = storedUser.get();
    this.#isOwn.set('yes');
    this.#store();
  }

  /** Puts a prompt that was not sent before what has been written since. */
  prepend(text: string, files: FileInfo[] = []): void {
    const now = this.content.get();
    const added = files.filter(({ id }) => !now.attachments.some(({ info }) => info?.id === id));
    this.change({
      text: joined(text, now.text),
      attachments: [...added.map(toAttachment), ...now.attachments],
    });
  }

  /** Ends the draft, also in the tabs that hold the very same one. They know it by the value that is removed. */
  discard(): void {
    for (const { upload } of this.content.get().attachments) upload?.controller.abort();
    this.#store();
    this.#stored.set('');
    this.#show(EMPTY);
  }

  follow({ oldValue, newValue }: StorageEvent): void {
    const content = this.content.get();
    if (content.attachments.some(({ upload }) => upload)) return;
    const isDiscarded = newValue === null && oldValue === serialize(content) && !isEmpty(content);
    if (this.#author === undefined || isDiscarded) this.#show(parse(newValue));
  }

  storeOwn(): void {
    // Another tab may have signed the author out.
    if (this.#author === storedUser.get() && !isEmpty(this.content.get())) this.#store();
  }

  #store(): void {
    // Also where it is empty, so that deleting the text by hand does not look like `discard`.
    this.#stored.set(serialize(this.content.get()));
    if (isEmpty(this.content.get())) this.#stored.set('');
  }

  #show(content: Content): void {
    this.#author = undefined;
    this.#isOwn.set('');
    this.content.set(content);
  }
}

export function draftOf(conversationId: string): Draft {
  const draft = drafts.get(conversationId) ?? new Draft(conversationId);
  drafts.set(conversationId, draft);
  return draft;
}

export function allDrafts(): Draft[] {
  for (const name of storedNames('localStorage')) {
    if (name.startsWith(NAME_PREFIX)) draftOf(name.slice(NAME_PREFIX.length));
  }
  return [...drafts.values()];
}

onStoredByOtherTab((name, change) => {
  if (name.startsWith(NAME_PREFIX)) drafts.get(name.slice(NAME_PREFIX.length))?.follow(change);
});
addEventListener('pagehide', () => {
  for (const draft of drafts.values()) draft.storeOwn();
});

export function joined(...texts: string[]): string {
  return texts.filter(Boolean).join('\n\n');
}

function isEmpty({ text, attachments }: Content): boolean {
  return text === '' && !attachments.some(({ info }) => info);
}

function toAttachment(info: FileInfo): Attachment {
  // The pending prompt will have only its id.
  rememberFile(info);
  return { key: info.id, info };
}

function serialize({ text, attachments }: Content): string {
  return JSON.stringify({ text, files: attachments.flatMap(({ info }) => info ?? []) });
}

function parse(stored: string | null): Content {
  if (!stored) return EMPTY;
  const { text, files }: { text: string; files: FileInfo[] } = JSON.parse(stored);
  return { text, attachments: files.map(toAttachment) };
}
