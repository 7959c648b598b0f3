import type { Change, LoggedEvent, Message } from '@turnwire/core/protocol';
import { findPrompt, readResponseLog, type Store } from '@turnwire/core/store';
import { noSuchResponse } from '../../errors.ts';
import type { Stored } from '../../stored/stored.ts';
import type { WireResponse } from './response.ts';
import { Translation } from './translation.ts';

export async function readCurrent(store: Store, stored: Stored): Promise<WireResponse> {
  const translation = new Translation(stored);
  const log = (await readResponseLog(store, stored.turn)) ?? (await retell(store, stored));
  for (const event of log) translation.take(event);
  return translation.response();
}

/** A conversation's log is short-lived, so the events of an older turn are made up from its history. */
async function retell(store: Store, { ref, turn, createdMs }: Stored): Promise<LoggedEvent[]> {
  const found = turn.ref === ref ? undefined : await findPrompt(store, turn.ref, turn.promptId, 'whole');
  if (!found) throw noSuchResponse();
  return (found.reply ? changesOf(found.reply) : []).map((change) => ({
    ...change,
    cursor: `${createdMs}-0`,
  }));
}

function changesOf(reply: Message): Change[] {
  const { id: reply_id, text, reasoning, tool_calls = [], sources = [], files = [] } = reply;
  const changes: Change[] = reasoning ? [{ type: 'reply.reasoning', reply_id, text: reasoning }] : [];
  let told = 0;
  for (const call of [...tool_calls, undefined]) {
    const end = call?.text_offset ?? text.length;
    if (end > told) changes.push({ type: 'reply.delta', reply_id, text: text.slice(told, end) });
    if (call) changes.push({ type: 'tool.finished', reply_id, call });
    told = end;
  }
  for (const source of sources) changes.push({ type: 'reply.source', reply_id, source });
  for (const file of files) changes.push({ type: 'reply.file', reply_id, file });
  return [...changes, { type: 'reply.finished', message: reply }];
}
