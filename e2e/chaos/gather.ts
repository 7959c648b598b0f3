import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Stack } from '../support/stack.ts';
import type { Json, Visitor } from '../support/visitor.ts';
import type { Archive } from './archive.ts';
import type { Evidence } from './evidence.ts';
import type { ModelCall } from './model.ts';
import type { User } from './user.ts';
import type { Prompt } from './workload.ts';

export async function gather(
  stack: Stack,
  users: User[],
  calls: ModelCall[],
  archive?: Archive,
): Promise<Evidence[]> {
  const lines = await readFile(join(stack.dir, 'effects'), 'utf8').catch(() => '');
  const effects = [...lines.matchAll(/(\S+) (\S+)/g)].map(([, promptId = '', key = '']) => ({
    promptId,
    key,
  }));
  const witness = await stack.addGateway();
  // This comes first, so that the histories below are those that return from PostgreSQL.
  const stores = await archive?.readStores();
  const evidence: Evidence[] = [];
  for (const { prompts, selected, frames, visitor } of users) {
    const ids = new Set(prompts.map(({ id }) => id));
    const isOwn = ({ promptId }: { promptId: string }): boolean => ids.has(promptId);
    const { history, branches } =
      evidence.find((other) => other.prompts === prompts) ?? (await readTree(visitor.via(witness), prompts));
    evidence.push({
      prompts,
      selected: [...selected],
      frames,
      history,
      branches,
      stores: stores?.(visitor.conversationId),
      calls: calls.filter(isOwn),
      effects: effects.filter(isOwn),
    });
  }
  return evidence;
}

/** The active branch, and then each other that a select leads to. */
async function readTree(
  visitor: Visitor,
  prompts: Prompt[],
): Promise<Pick<Evidence, 'history' | 'branches'>> {
  const [history, branches] = [await readHistory(visitor), [] as Json[][]];
  const seen = new Set(history.map(({ id }) => id));
  for (const { id } of prompts.toReversed()) {
    if (seen.has(id)) continue;
    await visitor.http('POST', `${visitor.path}/select`, { id });
    branches.push(await readHistory(visitor));
    for (const message of branches.at(-1) ?? []) seen.add(message.id);
  }
  return { history, branches };
}

async function readHistory(visitor: Visitor, before = ''): Promise<Json[]> {
  const { body } = await visitor.http('GET', `${visitor.path}/messages?limit=100${before}`);
  const older = body.has_more ? await readHistory(visitor, `&before=${body.messages[0].id}`) : [];
  return [...older, ...(body.messages ?? [])];
}
