import type { Logger } from '@turnwire/core/runtime';
import { ModelError } from '../errors/model-error.ts';
import type { Model } from '../model.ts';
import type { Relay } from '../retry/relay.ts';
import type { Generation, ModelRequest } from '../types.ts';
import { Seam } from './seam.ts';
import { type Way, waysToGoOn } from './ways.ts';

const MOST_UNSHOWN_THOUGHT_CHARS = 100_000;
const REFUSALS = new Set(['model_rejected', 'context_too_long', 'content_filtered']);
/** A reply that is cut at the cap must have got this share of it. */
const LEAST_SHARE_OF_CAP = 0.9;
const CHARS_PER_TOKEN = 4;

export interface Try {
  model: Model;
  request: ModelRequest;
  /** Why this model's last try failed. */
  failure?: ModelError;
}

/**
 * Has a model go on from the text that the reply has. Returns nothing where it cannot, and the reply must
 * start again. Only an outage is thrown: that a continuation is refused says nothing of the model or the prompt.
 */
export async function goOn(
  { model, request, failure }: Try,
  relay: Relay,
  signal: AbortSignal,
  log: Logger,
): Promise<Generation | undefined> {
  const shown = relay.kept;
  const kept = shown.trimEnd();
  if (!kept) return undefined;

  for await (const way of waysToGoOn(model, request, kept)) {
    const { how, opening } = way;
    const seam = new Seam(relay, {
      opening,
      blanks: shown.slice(kept.length),
      // A model that thinks after a prefill has left it behind.
      mostThoughtChars: how === 'ask' ? MOST_UNSHOWN_THOUGHT_CHARS : 0,
      onJoin: () => relay.joined(model.spec.name, how),
    });
    try {
      const generation = await model.attempt(way.request, seam, signal, log, relay.tab);
      seam.end();
      model.wentOn = !wasStarved(generation, way, seam, model.paramsFor(request).maxOutputTokens);
      return model.wentOn ? withoutOwnText(generation) : undefined;
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof ModelError) || seam.state === 'joined') throw error;
      if (!isRefusal(error, way, failure)) throw error;
      const outcome = seam.state === 'mismatched' ? 'mismatched' : 'refused';
      const cause = model.explain(error, way.request);
      log.info({ model: model.spec.name, how, outcome, cause }, 'the model did not go on with a reply');
      relay.notJoined(how, outcome);
      model.wentOn = false;
    }
  }
  return undefined;
}

/** A chat template that objects can come out as a 500. Where a restart would follow, it takes two to show that. */
function isRefusal({ code, circumstances }: ModelError, { how }: Way, earlier?: ModelError): boolean {
  const { status, kind } = circumstances;
  if (REFUSALS.has(code) || (code === 'model_auth' && status === 403)) return true;
  return status === 500 && kind !== 'busy' && (how === 'prefill' || earlier?.circumstances.status === 500);
}

/** A model that repeats more than it was asked to spends the output cap on that, and the reply's end is lost. */
function wasStarved(
  { finishReason }: Generation,
  { quote }: Way,
  { dropped }: Seam,
  cap = Infinity,
): boolean {
  return (
    finishReason === 'length' && (dropped - quote.length) / CHARS_PER_TOKEN > cap * (1 - LEAST_SHARE_OF_CAP)
  );
}

/** The Responses API's messages would stand for the whole reply in later turns, and these are only its end. */
function withoutOwnText({ carry, ...generation }: Generation): Generation {
  return {
    ...generation,
    carry: carry && { ...carry, phases: carry.phases?.slice(-1).map(({ phase }) => ({ phase })) },
  };
}
