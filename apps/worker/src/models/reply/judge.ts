import { ModelError } from '../errors/model-error.ts';
import type { Prompt } from '../types.ts';
import type { Attempt } from './attempt.ts';

const GOOD_ENDING =
  /^(stop(_sequence|_word|ped)?|tool_?(calls?|use)|function_call|end(_turn|_of_turn)?|eos(_token)?|completed?|finish(ed)?)$/i;

/** A server's word for how a reply ended, in ours. An unknown one may mean that the reply broke off. */
export function finishReason(given: string): string {
  if (GOOD_ENDING.test(given)) return 'stop';
  if (/length|max_(output_)?tokens|context_window/i.test(given)) return 'length';
  if (/filter|safety|recitation|prohibited|blocklist|spii|sensitive|guardrail/i.test(given))
    return 'content_filter';
  if (given === 'refusal') return given;
  throw new ModelError('model_unavailable', `the reply ended with the reason "${given}"`, {
    kind: 'garbled',
  });
}

/** Says how the reply ended, and throws where there is nothing to show for it. */
export function judge(
  { finishReason = 'stop', written, thought, calls, images }: Attempt,
  prompt: Prompt,
): string {
  // Gemini ends tool calls with `stop`. Calls that a cap or a filter cut into must not run.
  if (calls.length > 0 && finishReason === 'stop') return 'tool_calls';
  // A reply that was cut may have lacked nothing.
  if (prompt.resume) return finishReason;
  if (images > 0 || written.toString().trim()) return finishReason;
  if (finishReason === 'content_filter' || finishReason === 'refusal') {
    throw new ModelError('content_filtered', `the reply ended with ${finishReason} and no text`);
  }
  // A model may have nothing to add to a tool's result, or spend its whole cap on reasoning.
  if (finishReason === 'length' ? thought.length > 0 : prompt.messages.at(-1)?.role === 'tool')
    return finishReason;
  throw new ModelError(
    'empty_reply',
    finishReason === 'length' ? 'the output cap came before any text' : 'no text',
  );
}
