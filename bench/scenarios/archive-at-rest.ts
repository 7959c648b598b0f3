// What history costs once it has left Redis.
import type { PostgresServer } from '@turnwire/e2e/support/postgres';
import type { Deployment } from '../deployment.ts';
import { repeat } from '../load.ts';
import { format, median } from '../markdown.ts';
import { type Options, scaled } from '../options.ts';
import { withDeployment } from '../trial.ts';
import { ADMIN_KEY, ArchivedUser, allArchived } from './archived-user.ts';

/** The median times of one request, in milliseconds. */
interface Pair {
  figure: string;
  small: number;
  large: number;
}

const SETTINGS = { ADMIN_KEY, ARCHIVE_AFTER_SECONDS: 1, RESUME_SECONDS: 1, MAX_QUEUED_PROMPTS: 1000 };
const [CONVERSATIONS, TURNS] = [50, 10];

export async function measureAtRest(
  given: Options,
): Promise<{ bytes: number; times: Record<'opening' | 'list' | 'search', Pair> }> {
  const options = { ...given, isArchiving: true };
  const fresh = <Result>(trial: (deployment: Deployment) => Promise<Result>) =>
    withDeployment('turnwire', options, (_, deployment) => trial(deployment), SETTINGS);
  return {
    bytes: await fresh(bytesLeft),
    times: { opening: await fresh(opening), ...(await fresh(amongOthers)) },
  };
}

/** One user has them all, since a short list is stored more tightly than a long one. */
async function bytesLeft(deployment: Deployment): Promise<number> {
  const { redis, options } = deployment;
  async function bytesOnceArchived(): Promise<number> {
    await allArchived(deployment);
    const keys: string[] = await redis?.call('KEYS', '*');
    const sizes = await Promise.all(keys.map((key) => redis?.call('MEMORY', 'USAGE', key, 'SAMPLES', '0')));
    return sizes.reduce((sum, size) => sum + size, 0);
  }
  const user = new ArchivedUser(deployment);
  const conversations = scaled(options, 900);
  await user.converse(1);
  const before = await bytesOnceArchived();
  await repeat(conversations, () => user.converse(2));
  return ((await bytesOnceArchived()) - before) / conversations;
}

async function opening(deployment: Deployment): Promise<Pair> {
  const user = new ArchivedUser(deployment);
  const turns = Math.max(100, scaled(deployment.options, 10_000));
  const small = { path: await user.converse(100), ms: [] as number[] };
  const large = { path: await user.converse(turns), ms: [] as number[] };
  for (let round = 0; round < 12; round++) {
    await allArchived(deployment);
    // The first request after a pause is slower, whatever it asks for.
    await user.call('GET', '/v1/conversations');
    for (const { path, ms } of round % 2 ? [small, large] : [large, small])
      ms.push(await user.time(`${path}/messages`, 'messages', 50));
  }
  const figure = `Opening an archived conversation: 100 and ${format(turns)} turns`;
  return { figure, small: median(small.ms), large: median(large.ms) };
}

async function amongOthers(deployment: Deployment): Promise<Record<'list' | 'search', Pair>> {
  const user = new ArchivedUser(deployment);
  await repeat(CONVERSATIONS, () => user.converse(TURNS));
  await allArchived(deployment);
  const postgres = deployment.postgres as PostgresServer;
  const [{ owner }] = await postgres.query('SELECT owner FROM tw_turns LIMIT 1');

  async function timeWith(from: number, to: number): Promise<{ list: number; search: number }> {
    await cloneOwner(postgres, owner, from, to);
    const [list, search] = [[] as number[], [] as number[]];
    for (let round = 0; round < 400; round++) {
      list.push(await user.time('/v1/conversations', 'conversations', CONVERSATIONS));
      search.push(await user.time('/v1/search?q=TOPIC7+please', 'results', CONVERSATIONS));
    }
    // The first half is the warm-up.
    return { list: median(list.slice(200)), search: median(search.slice(200)) };
  }
  const others = scaled(deployment.options, 100);
  const [small, large] = [await timeWith(1, others), await timeWith(others + 1, 10 * others)];
  const messages = others * CONVERSATIONS * TURNS * 2;
  const sizes = `${format(messages)} and ${format(10 * messages)} messages of others`;
  return {
    list: { figure: `A user's list: ${sizes}`, small: small.list, large: large.list },
    search: { figure: `A user's search: ${sizes}`, small: small.search, large: large.search },
  };
}

/** Other users are copies of this one's rows, so each of them holds the words that are searched for. */
async function cloneOwner(postgres: PostgresServer, owner: string, from: number, to: number): Promise<void> {
  for (const table of ['tw_owners', 'tw_conversations', 'tw_turns']) {
    const [{ columns }] = await postgres.query(
      `SELECT string_agg(quote_ident(column_name), ', ') AS columns FROM information_schema.columns
      WHERE table_name = $1 AND column_name <> 'owner'`,
      [table],
    );
    await postgres.query(
      `INSERT INTO ${table} (owner, ${columns}) SELECT 'u' || md5(clone::text), ${columns}
      FROM ${table}, generate_series($2::int, $3) AS clone WHERE owner = $1`,
      [owner, from, to],
    );
  }
  // Or PostgreSQL would do these by itself, during the measurement.
  await postgres.query('VACUUM ANALYZE');
  await postgres.query('CHECKPOINT');
}
