import { APPENDED } from '../dialect/prefill.ts';
import type { Model } from '../model.ts';
import type { ModelRequest } from '../types.ts';
import { estimateTokens } from '../usage/tokens.ts';
import { askToGoOn, lastWords } from './last-words.ts';
import { AfterEcho, AT_ONCE, afterAsking, type Opening } from './openings.ts';

/** One way to have a model go on: what is sent, and how the answer must begin. */
export interface Way {
  how: 'prefill' | 'ask';
  request: ModelRequest;
  opening: Opening;
  quote: string;
}

/** The ways in which `model` may go on from `kept`, the best first. It has no blank at its end: templates trim that. */
export async function* waysToGoOn(model: Model, request: ModelRequest, kept: string): AsyncGenerator<Way> {
  const { api, resume, name } = model.spec;
  if (resume === 'restart') return;
  const { maxOutputTokens: cap, stop = [] } = model.paramsFor(request);
  const messages = [...request.messages, { role: 'assistant' as const, text: kept, model: name }];
  const paramsWith = (quote: string): ModelRequest['params'] => ({
    ...request.params,
    maxOutputTokens: cap && Math.max(cap - estimateTokens(kept), 1) + estimateTokens(quote),
  });
  // A base model follows no request, and has no template that could close its message.
  const isChat = api === 'chat' || api === 'responses' || api === 'ai-sdk';

  if (!stop.some((sequence) => endsInPartOf(kept, sequence))) {
    const prefilled = { ...request, messages, params: paramsWith('') };
    const prefill = isChat ? await model.prefillFor(prefilled) : APPENDED;
    const opening = prefill?.neverEchoes ? AT_ONCE : new AfterEcho(kept);
    if (prefill) yield { how: 'prefill', request: { ...prefilled, resume: prefill }, opening, quote: '' };
  }

  const quote = isChat && lastWords(kept);
  if (!quote) return;
  const asked = { ...request, messages: [...messages, askToGoOn(quote)], params: paramsWith(quote) };
  yield { how: 'ask', request: { ...asked, resume: 'ask' }, opening: afterAsking(kept, quote), quote };
}

/** Whether `model` can be counted on to go on. One that must be asked may disobey, unless it or its operator shows otherwise. */
export async function isKnownToGoOn(model: Model, request: ModelRequest, kept: string): Promise<boolean> {
  const { value: best } = await waysToGoOn(model, request, kept).next();
  return Boolean(best) && (model.wentOn ?? (best.how === 'prefill' || model.spec.resume === 'ask'));
}

/** A server looks for stop sequences only in what it writes, so after a prefill it would miss the rest of this one. */
function endsInPartOf(text: string, sequence: string): boolean {
  for (let length = 1; length < sequence.length; length++)
    if (text.endsWith(sequence.slice(0, length))) return true;
  return false;
}
