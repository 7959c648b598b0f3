// A webhook waits as a note, "ID OWNER PLACES", until it is settled. BullMQ only decides when it is tried.
import type { Store } from '../redis/store.ts';
import { backlogLimit } from './note.ts';

export const NOTES_PER_TAKE = 100;
/** A worker that dies before it has made their jobs keeps its notes for this long. */
const LEND_MS = 1000;
const RECHECK_MS = 600_000;

export async function takeNotes(
  store: Store,
  partition: number,
): Promise<[notes: string[], waiting: number, dropped: number]> {
  const args = [NOTES_PER_TAKE, LEND_MS, backlogLimit(store)];
  return store.run('webhooks/take-notes', store.keys.webhooks(partition), args);
}

export async function postponeNotes(store: Store, partition: number, notes: string[]): Promise<void> {
  await store.run('webhooks/postpone', [store.keys.webhooks(partition)[1]], [RECHECK_MS, ...notes]);
}

export function parseNote(note: string): { id: string; owner: string; places: string } {
  const [id = '', owner = '', places = ''] = note.split(' ');
  return { id, owner, places };
}

/** Nothing, where it is settled or its owner was erased. */
export function readWebhook(store: Store, note: string): Promise<string | null> {
  const { id, owner } = parseNote(note);
  return store.call((redis) => redis.hget(store.keys.webhookBodies(owner), id));
}

export async function settleWebhook(store: Store, note: string): Promise<void> {
  const { id, owner, places } = parseNote(note);
  const keys = [...store.keys.webhooks(store.keys.owner(owner).partition), store.keys.webhookBodies(owner)];
  await store.run('webhooks/settle', keys, [note, id, places]);
}

/** Whether a worker has sent webhooks in the last hour, or been ready to. */
export async function areWebhooksSent(store: Store): Promise<boolean> {
  const until = await store.call((redis) => redis.hget(store.keys.webhooks(0)[0], 'wantedUntil'));
  return Number(until) > Date.now();
}
