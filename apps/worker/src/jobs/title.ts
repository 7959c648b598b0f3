import { type ConversationRef, readMemory, readTurnsAfter, retitle, titleFrom } from '@turnwire/core/store';
import { GUARDED } from '../memory/window.ts';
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
    ({ prompt, reply }) => !prompt.hidden && reply?.text && reply.finish_reason !== GUARDED,
  )?.prompt.text;
  if (!opening) return;

  const text = opening.slice(0, OPENING_LENGTH);
  const written = await askModel(context, ref, { model, instructions: INSTRUCTIONS, text }, signal);
  const title = written.split('\n')[0]?.replace(/^[\s#*"“']+|[\s*"”'.]+$/g, '');
  await retitle(store, ref, titleFrom(title || opening), memory);
}
