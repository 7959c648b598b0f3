import { type FileInfo, MAX_FRAME_BYTES, type Message, Refusal } from '@turnwire/core/protocol';
import { emptyReply, type GivenStep, givenProgress, type StoredTurn } from '@turnwire/core/store';
import type { Attachments } from '../request/attachments.ts';
import { textOf } from '../request/input.ts';
import type { ClientTurn } from './client-turns.ts';
import { promptId } from './prompt-ids.ts';

/** One script stores them all, and Redis does nothing else meanwhile. */
const MAX_PAST_BYTES = 2 * MAX_FRAME_BYTES;

type PastTurn = StoredTurn & { reply: Message };

/** Turns that only the client's history has, in the form in which they are stored. */
export async function pastTurns(
  turns: ClientTurn[],
  taken: Set<string>,
  attachments: Attachments,
): Promise<PastTurn[]> {
  const used = new Set(taken);
  const past: PastTurn[] = [];
  for (const turn of turns) {
    const id = promptId(turn, used);
    used.add(id);
    past.push(pastTurn(turn, id, await attachments.take(turn.attachments)));
  }
  if (Buffer.byteLength(JSON.stringify(past)) > MAX_PAST_BYTES)
    throw new Refusal(
      'body_too_large',
      `messages: the turns that are not stored yet may have ${MAX_PAST_BYTES} bytes.`,
    );
  return past;
}

/** A call without a result is left out. */
function pastTurn(
  { clientId, text, answers, isOpening }: ClientTurn,
  id: string,
  files?: FileInfo[],
): PastTurn {
  const said = answers.filter((message) => message.role === 'assistant');
  const results = new Map(
    answers.flatMap((m) => (m.role === 'tool' ? [[m.toolCallId, m.error || textOf(m)]] : [])),
  );
  const given = said.flatMap(({ toolCalls }): GivenStep[] => {
    const calls = (toolCalls ?? [])
      .filter((call) => results.has(call.id))
      .map(({ id, function: { name, arguments: json } }) => ({
        id,
        name,
        arguments: json,
        result: results.get(id),
      }));
    return calls.length > 0 ? [{ text: '', calls }] : [];
  });
  const replyText = said.flatMap(({ content }) => content || []).join('\n\n');
  const reply: Message = { ...emptyReply(id), text: replyText.toWellFormed(), status: 'completed' };
  const shown = isOpening ? { hidden: true } : { files, client_id: clientId };
  return {
    prompt: { id, role: 'user', text, status: 'completed', created_at: reply.created_at, ...shown },
    reply,
    progress: givenProgress(given),
  };
}
