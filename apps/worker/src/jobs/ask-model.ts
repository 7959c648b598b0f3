import type { Runtime } from '@turnwire/core/runtime';
import { type ConversationRef, charge } from '@turnwire/core/store';
import type { Models } from '../models/index.ts';

export interface JobContext extends Runtime {
  models: Models;
}

interface Question {
  model: string;
  instructions: string;
  text: string;
}

/** One model call beside the conversation. Its usage counts toward the conversation and its owner. */
export async function askModel(
  { models, store, log }: JobContext,
  ref: ConversationRef,
  { model, instructions, text }: Question,
  signal: AbortSignal,
): Promise<string> {
  let written = '';
  const { usage, finishReason } = await models.generate(
    model,
    { instructions, history: [], messages: [{ role: 'user', text: text.toWellFormed() }] },
    {
      text(piece) {
        written += piece;
      },
      reasoning() {},
      restart() {
        written = '';
      },
    },
    signal,
    log.child({ conversation: ref.id }),
  );
  await charge(store, ref, usage);
  return finishReason === 'refusal' ? '' : written.trim().toWellFormed();
}
