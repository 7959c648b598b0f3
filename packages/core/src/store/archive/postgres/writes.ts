import type { Query } from './database.ts';

type Table = keyof typeof KEYS;

const KEYS = {
  tw_owners: ['owner'],
  tw_conversations: ['owner', 'kind', 'id'],
  tw_turns: ['owner', 'kind', 'conversation_id', 'turn'],
  tw_cleared_prompts: ['owner', 'kind', 'conversation_id', 'prompt_id'],
  tw_deletions: ['owner', 'name_hash'],
};
/** A new value replaces the old one, in all columns but these. */
const MERGES: Record<string, string> = {
  id_hashes: 'old.id_hashes || excluded.id_hashes',
  deleted_at: 'greatest(old.deleted_at, excluded.deleted_at)',
};
const STATEMENT_CHARACTERS = 4 * 1024 * 1024;

/** Gathers a transaction's rows, so that each table takes few statements. A table's rows all have the same columns. */
export class Writes {
  private readonly gathered = new Map<Table, { columns: string[]; rows: string[] }>();
  private characters = 0;

  constructor(private readonly query: Query) {}

  async upsert(table: Table, rows: object[]): Promise<void> {
    for (const row of rows) {
      const json = JSON.stringify(row);
      const gathered = this.gathered.get(table) ?? { columns: Object.keys(row), rows: [] };
      this.gathered.set(table, gathered);
      gathered.rows.push(json);
      this.characters += json.length;
    }
    if (this.characters > STATEMENT_CHARACTERS) await this.flush();
  }

  async flush(): Promise<void> {
    const tables = [...this.gathered];
    this.gathered.clear();
    this.characters = 0;
    for (const [table, { columns, rows }] of tables) {
      const changes = columns
        .filter((column) => !KEYS[table].includes(column))
        .map((column) => `${column} = ${MERGES[column] ?? `excluded.${column}`}`);
      await this.query(
        `INSERT INTO ${table} AS old SELECT * FROM json_populate_recordset(NULL::${table}, $1)
        ON CONFLICT (${KEYS[table]}) DO UPDATE SET ${changes}`,
        [`[${rows}]`],
      );
    }
  }
}
