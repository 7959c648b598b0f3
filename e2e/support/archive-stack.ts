import { expect } from 'vitest';
import { ADMIN_KEY } from './openai-client.ts';
import { hasPostgres, NO_POSTGRES, startPostgres } from './postgres.ts';
import type { RedisServer } from './redis-server.ts';
import { type StackOptions, startStack } from './stack.ts';
import { type Json, request, Visitor } from './visitor.ts';

/** Says so where the archive cannot be tested. */
export function canTestArchive(): boolean {
  if (!hasPostgres) process.stderr.write(`\nSKIPPED: ${NO_POSTGRES}\n\n`);
  return hasPostgres;
}

/** A stack with a PostgreSQL of its own. Unless `env` says otherwise, conversations leave Redis at every chance. */
export async function startArchiveStack(options: Omit<StackOptions<RedisServer>, 'redis'> = {}) {
  const postgres = await startPostgres();
  const env = { ADMIN_KEY, DATABASE_URL: postgres.url, ARCHIVE_AFTER_SECONDS: 0, ...options.env };
  const stack = await startStack({ ...options, env }).catch(async (error) => {
    await postgres.stop();
    throw error;
  });
  const keysOf = (id: string): Promise<string[]> => stack.redis.call('KEYS', `*:[cr]:${id}*`);

  return {
    ...stack,
    postgres,
    keysOf,
    signIn: (user_id: string, gateway = stack.gateways[0] as { url: string }) =>
      Visitor.arrive(gateway, { user_id }, ADMIN_KEY),
    archived: (id: string) => expect.poll(() => keysOf(id)).toEqual([]),
    copied: () => expect.poll(() => stack.redis.call('KEYS', '*:archive:changed')).toEqual([]),
    /** The rows of any table that match a pattern. */
    async traces(pattern: string) {
      const tables = await postgres.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
      const selects = tables.map(({ tablename }) => `SELECT t::text FROM ${tablename} t WHERE t::text ~ $1`);
      return postgres.query(selects.join(' UNION ALL '), [pattern]);
    },
    async stop() {
      await Promise.all([stack.stop(), postgres.stop()]);
    },
  };
}

/** Sends a prompt, and resolves with its reply. */
export async function ask(visitor: Visitor, text: string | undefined, fields: Json = {}) {
  const socket = await visitor.socket();
  return socket.ask(text as string, fields).finally(() => socket.ws.close());
}

export function eraseUser({ url }: { url: string }, userId: string) {
  return request(`${url}/v1/users/${userId}`, 'DELETE', undefined, { authorization: `Bearer ${ADMIN_KEY}` });
}

export async function textsOf(visitor: Visitor): Promise<string[]> {
  return (await visitor.history()).map(({ text }) => text);
}

export async function listOf(visitor: Visitor): Promise<Json[]> {
  return (await visitor.http('GET', '/v1/conversations')).body.conversations;
}
