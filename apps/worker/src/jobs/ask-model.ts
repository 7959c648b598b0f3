import { addUsage, type Usage } from '@turnwire/core/protocol';
import type { Runtime } from '@turnwire/core/runtime';
import { type ConversationRef, charge } from '@turnwire/core/store';
import { ModelError, type Models } from '../models/index.ts';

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
  { models, store, settings, log }: JobContext,
  ref: ConversationRef,
  { model, instructions, text }: Question,
  signal: AbortSignal,
): Promise<string> {
  let [written, length] = ['', 0];
  const tooLong = new AbortController();
  function count(piece: string): void {
    length += piece.length;
    if (length <= settings.MAX_REPLY_CHARS) return;
    const cause = `The reply was cut at ${settings.MAX_REPLY_CHARS} characters (MAX_REPLY_CHARS).`;
    tooLong.abort(new ModelError('reply_too_long', cause, {}, cause));
  }
  let spent: Usage | undefined;
  const asked = models.generate(
    model,
    { instructions, history: [], messages: [{ role: 'user', text: text.toWellFormed() }], share: ref.owner },
    {
      text(piece) {
        written += piece;
        count(piece);
      },
      reasoning: count,
      waiting() {},
      tab: {
        opened() {},
        closed(usage) {
          if (usage) spent = addUsage(spent, usage);
        },
      },
      restart() {
        [written, length] = ['', 0];
      },
    },
    AbortSignal.any([signal, tooLong.signal]),
    log.child({ conversation: ref.id }),
  );
  const { finishReason } = await asked.finally(() => spent && charge(store, ref, spent));
  return finishReason === 'refusal' ? '' : written.trim().toWellFormed();
}
