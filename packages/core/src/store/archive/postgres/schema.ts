import { SetupError } from '../../../settings/setup-error.ts';
import type { Query } from './database.ts';

/**
 * Each step takes the tables one version on, and is never edited once released. A column named `…_json` or `state`
 * is exact, and is what returns to Redis. PostgreSQL holds no NUL and no lone surrogate, so the others are cleaned.
 */
export const STEPS = [
  `CREATE TABLE tw_owners (
    owner text COLLATE "C" PRIMARY KEY,
    user_id text,
    expires_at timestamptz,
    erased_at timestamptz,
    copy bigint NOT NULL,
    state text
  );
  CREATE INDEX ON tw_owners (user_id) WHERE user_id IS NOT NULL;
  CREATE INDEX ON tw_owners (expires_at) WHERE expires_at IS NOT NULL;

  CREATE TABLE tw_conversations (
    owner text COLLATE "C",
    kind text COLLATE "C",
    id text COLLATE "C",
    title text,
    metadata jsonb,
    created_at timestamptz NOT NULL,
    updated_at timestamptz NOT NULL,
    expires_at timestamptz,
    input_tokens bigint NOT NULL,
    output_tokens bigint NOT NULL,
    cost double precision NOT NULL,
    first_turn integer NOT NULL,
    last_turn integer NOT NULL,
    finished_turn integer NOT NULL,
    copy bigint NOT NULL,
    state text NOT NULL,
    root_json text NOT NULL,
    log_json text,
    id_hashes text NOT NULL,
    PRIMARY KEY (owner, kind, id)
  );
  CREATE INDEX ON tw_conversations (expires_at) WHERE expires_at IS NOT NULL;

  CREATE TABLE tw_turns (
    owner text COLLATE "C",
    kind text COLLATE "C",
    conversation_id text COLLATE "C",
    turn integer,
    parent_turn integer,
    active boolean NOT NULL,
    prompt_id text NOT NULL,
    prompted_at timestamptz NOT NULL,
    prompt text NOT NULL,
    hidden boolean NOT NULL,
    replied_at timestamptz,
    reply text,
    status text,
    model text,
    agent text,
    tool_calls jsonb,
    input_tokens bigint,
    output_tokens bigint,
    cost double precision,
    rating text,
    comment text,
    prompt_search text NOT NULL,
    reply_search text,
    prompt_json text NOT NULL,
    hidden_json text,
    reply_json text,
    progress_json text,
    feedback_json text,
    tree_json text,
    PRIMARY KEY (owner, kind, conversation_id, turn)
  );

  CREATE TABLE tw_cleared_prompts (
    owner text COLLATE "C",
    kind text COLLATE "C",
    conversation_id text COLLATE "C",
    prompt_id text COLLATE "C",
    turn integer NOT NULL,
    PRIMARY KEY (owner, kind, conversation_id, prompt_id)
  );

  CREATE TABLE tw_deletions (
    owner text COLLATE "C",
    name_hash text COLLATE "C",
    deleted_at timestamptz NOT NULL,
    copy bigint NOT NULL,
    PRIMARY KEY (owner, name_hash)
  );`,
];

export interface Tables {
  /** Random. Redis keeps it too, which shows when DATABASE_URL names another database than before. */
  id: string;
  version: number;
}

export const TABLES_VERSION = STEPS.length;

/** Nothing where they have not been created. */
export async function readTables(query: Query): Promise<Tables | undefined> {
  const [found] = await query<{ name: string | null }>("SELECT to_regclass('tw_archive') AS name");
  const [tables] = found?.name ? await query<Tables>('SELECT id, version FROM tw_archive') : [];
  if (tables && tables.version > TABLES_VERSION) {
    throw new SetupError(
      `DATABASE_URL: the tables have version ${tables.version}, and this Turnwire knows up to ${TABLES_VERSION}. Upgrade it.`,
    );
  }
  return tables;
}
