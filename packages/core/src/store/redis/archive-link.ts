// All that the rest of the store knows of the archive.
import { Refusal } from '../../protocol/index.ts';
import type { Database } from '../archive/postgres/database.ts';
import type { Connection } from './connection.ts';
import type { ConversationRef, Keys } from './keys.ts';

/** What a script found missing from Redis: see _state.lua. */
export interface Lack {
  meta: string;
  kind: 'conversation' | 'through' | 'from' | 'prompt';
  /** A turn's number, or a prompt's id. */
  which: string;
}

export interface Archive {
  readonly database: Database;
  readonly id: string;
  /** False until Redis has format 2. */
  readonly isOn: boolean;
  /** `round` counts how often the same call has come for more. */
  restore(lack: Lack, round: number): Promise<void>;
  /** Takes the old turns that a read has brought back out of Redis again. */
  shed(ref: ConversationRef): Promise<void>;
  /** Before an owner is served: gives Redis what it has lost of them. */
  admit(owner: string, userId?: string): Promise<void>;
  /** The hashes of archived conversations, by id. They stay where they are. */
  readStates(owner: string, ids: string[]): Promise<Map<string, Record<string, string>>>;
  /** Takes an owner's deletions, and a conversation's changes, to PostgreSQL now. Where that fails, a worker does. */
  hasten(owner: string, meta?: string): Promise<void>;
  /** Makes PostgreSQL hold all of the owner's conversations as they are, unfinished prompts too, or throws. */
  flush(owner: string): Promise<void>;
  close(): void;
}

export function lackIn({ message }: Error): Lack | undefined {
  const [, meta, kind, which = ''] = /^ARCHIVED (\S+) (\w+)(?: ([\w-]+))?/.exec(message) ?? [];
  return meta ? { meta, kind: kind as Lack['kind'], which } : undefined;
}

export function noDatabaseUrl(): Refusal {
  const message = 'This history is archived, and the process that was asked has no DATABASE_URL. Try again.';
  return new Refusal('unavailable', message, 1000);
}

interface Reader {
  keys: Keys;
  call<Result>(command: (redis: Connection) => Promise<Result>): Promise<Result>;
}

/** For a process without DATABASE_URL, before it takes Redis for all that an owner has. */
export async function requireArchiveOff(store: Reader, owner: string): Promise<void> {
  const { marker } = store.keys.archive(store.keys.owner(owner).partition);
  if (await store.call((redis) => redis.exists(marker))) throw noDatabaseUrl();
}
