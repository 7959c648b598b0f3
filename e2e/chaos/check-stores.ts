import { isDeepStrictEqual } from 'node:util';
import type { Json } from '../support/visitor.ts';
import { compare, type Evidence, type Finding } from './evidence.ts';
import { promptIds, type Tree } from './tree.ts';

/** Both stores must hold each message as the tab last heard it, or as history has it where the tab was away. */
export function* checkStores(evidence: Evidence, tree: Tree): Generator<Finding> {
  const { prompts, frames, history, branches, stores } = evidence;
  if (!stores) return;
  const { redis, postgres: rows, hasLeftRedis } = stores;
  if (!hasLeftRedis) yield { flaw: 'not archived', where: `the conversation of ${prompts[0]?.id}` };

  const heard = frames.flatMap(({ type, message }) => (/accepted|finished/.test(type) && message) || []);
  const seen = new Map([history, ...branches, heard].flat().map((message) => [message.id, message]));
  const copies = {
    Redis: redis,
    PostgreSQL: rows
      .flatMap((row) => [row.prompt_json, row.reply_json])
      .flatMap((json) => JSON.parse(json ?? '[]')),
    history: [history, ...branches].flat(),
  };
  for (const [store, messages] of Object.entries(copies)) {
    for (const message of messages) {
      if (!isDeepStrictEqual(essenceOf(message), essenceOf(seen.get(message.id))))
        yield { flaw: 'misdelivered', where: `${store} has another ${message.id}` };
    }
  }

  const idsOf = (some: typeof rows): string[] => some.map(({ prompt_id }) => prompt_id);
  yield* compare(
    prompts.map(({ id }) => id),
    idsOf(rows),
    'PostgreSQL',
  );
  yield* compare(
    promptIds(history),
    idsOf(rows.filter(({ active }) => active)),
    "PostgreSQL's active branch",
  );
  for (const { prompt_id: id, parent_turn, prompt, reply, reply_json } of rows) {
    const parent = rows.find(({ turn }) => turn === parent_turn)?.prompt_id;
    if (parent !== tree.pathTo(id).at(-2)) yield { flaw: 'reordered', where: `PostgreSQL's parent of ${id}` };
    if (!reply_json || prompt !== seen.get(id)?.text || reply !== JSON.parse(reply_json).text)
      yield { flaw: 'lost', where: `PostgreSQL's text of ${id}` };
  }
}

function essenceOf({ text, status, tool_calls, usage, resumed, created_at }: Json = {}): Json {
  return { text, status, tool_calls, usage, resumed, created_at };
}
