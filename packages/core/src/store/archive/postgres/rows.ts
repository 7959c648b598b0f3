import { createHash } from 'node:crypto';
import { foldForSearch, type Message } from '../../../protocol/index.ts';
import { revealPrompt } from '../../conversations/prompts.ts';
import type { ConversationRef } from '../../redis/keys.ts';

/** A Redis hash. */
export type Fields = Record<string, string>;

/** What Redis holds of one turn: the fields `prompt:N`, `reply:N` and so on, without their number. */
export interface TurnRecord {
  turn: number;
  fields: Fields;
}

export interface OwnerRow {
  owner: string;
  user_id: string | null;
  expires_at: Date | null;
  erased_at: Date | null;
  /** The number of the newest copy of anything of theirs. */
  copy: number;
  /** Null once the owner has ended. */
  state: string | null;
}

export type TurnRow = ReturnType<typeof turnRow>;
export type ExactTurn = Pick<
  TurnRow,
  | 'turn'
  | 'prompt_id'
  | 'prompt_json'
  | 'hidden_json'
  | 'reply_json'
  | 'progress_json'
  | 'feedback_json'
  | 'tree_json'
>;

/** The values for `owner = $1 AND kind = $2 AND id = $3`. */
export function keyOf({ owner, isResponse, id }: ConversationRef): [owner: string, kind: string, id: string] {
  return [owner, isResponse ? 'response' : 'conversation', id];
}

export function turnRow(ref: ConversationRef, first: number, { turn, fields }: TurnRecord) {
  const { prompt: promptJson = '', hidden, reply: replyJson, progress, feedback, ...tree } = fields;
  const [owner, kind, id] = keyOf(ref);
  const prompt = revealPrompt(promptJson, hidden);
  const reply: Message | undefined = replyJson && JSON.parse(replyJson);
  const rated: Message['feedback'] = feedback && JSON.parse(feedback);
  const parent = Number(tree.parent ?? turn - 1);
  return {
    owner,
    kind,
    conversation_id: id,
    turn,
    parent_turn: parent < first ? null : parent,
    active: tree.aside === undefined,
    prompt_id: prompt.id,
    prompted_at: prompt.created_at,
    prompt: clean(prompt.text),
    hidden: prompt.hidden === true,
    replied_at: reply?.created_at,
    reply: clean(reply?.text),
    status: reply?.status,
    model: clean(reply?.model),
    agent: clean(reply?.agent),
    tool_calls: cleanJson(reply?.tool_calls && JSON.stringify(reply.tool_calls)),
    input_tokens: reply?.usage?.input_tokens,
    output_tokens: reply?.usage?.output_tokens,
    cost: reply?.usage?.cost,
    rating: rated?.rating,
    comment: clean(rated?.comment),
    prompt_search: prompt.hidden ? '' : foldForSearch(prompt.text),
    reply_search: reply && foldForSearch(reply.text),
    prompt_json: promptJson,
    hidden_json: hidden,
    reply_json: replyJson,
    progress_json: progress,
    feedback_json: feedback,
    tree_json: Object.keys(tree).length > 0 ? JSON.stringify(tree) : undefined,
  };
}

export function conversationRow(ref: ConversationRef, state: Fields) {
  const [owner, kind, id] = keyOf(ref);
  return {
    owner,
    kind,
    id,
    title: clean(state.title && JSON.parse(state.title)),
    metadata: cleanJson(state.metadata),
    created_at: timestamp(state.created),
    updated_at: timestamp(state.updated ?? state.created),
    expires_at: state.expires && timestamp(state.expires),
    input_tokens: Number(state.input ?? 0),
    output_tokens: Number(state.output ?? 0),
    cost: Number(state.cost ?? 0),
    first_turn: Number(state.first),
    last_turn: Number(state.accepted),
    state: JSON.stringify(state),
  };
}

/** As _state.lua looks for it. */
export function hashOfId(promptId: string): string {
  return createHash('sha1').update(promptId).digest('hex').slice(0, 8);
}

export function timestamp(ms: string | number | undefined): string {
  return new Date(Number(ms)).toISOString();
}

/** From the fields and values that Redis answers with. */
export function toFields(flat: string[]): Fields {
  const fields: Fields = {};
  for (let at = 0; at < flat.length; at += 2) fields[flat[at] as string] = flat[at + 1] as string;
  return fields;
}

export function clean(text: string | undefined): string | undefined {
  return text?.toWellFormed().replaceAll('\0', '\ufffd');
}

/** Of all characters, JSON.stringify writes only a lone surrogate as \uD…. */
function cleanJson(json: string | undefined): unknown {
  return (
    json &&
    JSON.parse(json.replace(/(\\\\)|\\u(?:0000|d[89a-f]..)/g, (_, backslash) => backslash ?? '\ufffd'))
  );
}
