import type { FileUIPart, UIMessage } from 'ai';
import { type Client, TurnwireError } from '../index.ts';
import { fileIdOf, filePartsOf } from './file-parts.ts';

// The protocol's MAX_PROMPT_FILES, which cannot be imported without zod.
const MAX_PROMPT_FILES = 10;

/** The ids of uploaded parts, by message. Kept with the session, since a page may make its transport anew at each render. */
const uploaded = new WeakMap<Client, Map<string, Map<string, string>>>();

/** The files of one user message. */
export class Uploads {
  readonly #session: Client;
  readonly #parts: FileUIPart[];
  readonly #ids: Map<string, string>;

  /** Throws where a part can never be sent, before any is uploaded. */
  constructor(session: Client, chatId: string, message: UIMessage) {
    this.#session = session;
    this.#parts = filePartsOf(message);
    checkParts(this.#parts);
    const key = `${chatId} ${message.id}`;
    const byMessage = uploaded.get(session) ?? new Map();
    this.#ids = byMessage.get(key) ?? new Map();
    if (this.#parts.length > 0) uploaded.set(session, byMessage.set(key, this.#ids));
  }

  /** Uploads what has not been uploaded yet. Nothing, where the message has no file parts. */
  async fileIds(signal: AbortSignal): Promise<string[] | undefined> {
    const ids: string[] = [];
    for (const part of this.#parts) ids.push(fileIdOf(part) ?? (await this.#uploadOnce(part, signal)));
    return ids.length > 0 ? ids : undefined;
  }

  /** For when the gateway no longer has them. */
  forget(): void {
    this.#ids.clear();
  }

  async #uploadOnce(part: FileUIPart, signal: AbortSignal): Promise<string> {
    const { url, filename } = part;
    const key = `${fingerprint(url)} ${filename}`;
    const id =
      this.#ids.get(key) ?? (await this.#session.uploadFile(await read(part), { filename, signal })).id;
    this.#ids.set(key, id);
    return id;
  }
}

function checkParts(parts: FileUIPart[]): void {
  if (parts.length > MAX_PROMPT_FILES) {
    const message = `The message has ${parts.length} files; the limit is ${MAX_PROMPT_FILES}.`;
    throw new TurnwireError({ code: 'invalid_request', message });
  }
  // This code may run on a server, where fetching a user's URL would reach into the private network.
  const remote = parts.find((part) => !fileIdOf(part) && !/^(data|blob):/i.test(part.url));
  if (!remote) return;
  const message = `A file part needs a data: or blob: URL. Fetch ${remote.url.slice(0, 200)} yourself, and send its bytes.`;
  throw new TurnwireError({ code: 'unsupported', message });
}

async function read({ url, filename = 'A file' }: FileUIPart): Promise<Blob | Uint8Array> {
  try {
    // A page's content security policy may forbid fetching a data: URL.
    const base64 = /^data:[^,]*;base64,/i.exec(url);
    if (base64) return bytesOf(atob(decodeURIComponent(url.slice(base64[0].length))));
    return await (await fetch(url)).blob();
  } catch (cause) {
    const message = `${filename} cannot be read: its URL is malformed, revoked or blocked by the page's policy.`;
    throw new TurnwireError({ code: 'unreadable_file', message }, { cause });
  }
}

function bytesOf(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Tells one message's URLs apart without keeping them in memory. A page on plain http has no `crypto.subtle`. */
function fingerprint(url: string): string {
  let first = 0;
  let second = 0;
  for (let at = 0; at < url.length; at++) {
    first = Math.imul(first ^ url.charCodeAt(at), 0x01000193);
    second = Math.imul(second ^ (second >>> 15) ^ url.charCodeAt(at), 0x5bd1e995);
  }
  return `${url.length} ${first} ${second}`;
}
