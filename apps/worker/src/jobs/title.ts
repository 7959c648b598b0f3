import { type ConversationRef, readMemory, readTurnsAfter, retitle, titleFrom } from '@turnwire/core/store';
import { GUARDED } from '../memory/window.ts';
import { namesOf } from '../models/files/file-block.ts';
import { askModel, type JobContext } from './ask-model.ts';

const INSTRUCTIONS =
  'Write a title of at most six words for a chat that opens with the message below, in its language. ' +
  'Do not answer the message. Reply with the title alone.';
const OPENING_LENGTH = 2000;
const TURNS_TO_TRY = 20;

export async function writeTitle(
  context: JobContext,
  model: string,
  ref: ConversationRef,
  signal: AbortSignal,
): Promise<void> {
  const { store } = context;
  const memory = await readMemory(store, ref);
  if (!memory?.hasCutTitle) return;
  // A prompt that the guard refused, or has not seen, must reach no model. A hidden one must reach no title.
  const turns = await readTurnsAfter(store, ref, memory.first - 1, { bound: Infinity, turns: TURNS_TO_TRY });
  const opening = turns.find(
    ({ prompt, reply }) => !prompt.hidden && (reply?.text || reply?.files) && reply.finish_reason !== GUARDED,
  );
  if (!opening) return;

  const { prompt, reply } = opening;
  // "What is this?" says nothing of a photo, but its answer does.
  const told = prompt.files
    ? `${namesOf(prompt.files)}${prompt.text.slice(0, OPENING_LENGTH / 2)}\n\nIt was answered: ${reply?.text}`
    : prompt.text;
  const text = told.slice(0, OPENING_LENGTH);
  const written = await askModel(context, ref, { model, instructions: INSTRUCTIONS, text }, signal);
  const title = written.split('\n')[0]?.replace(/^[\s#*"“']+|[\s*"”'.]+$/g, '');
  await retitle(store, ref, titleFrom(title || prompt.text || (prompt.files?.[0]?.filename ?? '')), memory);
}
