import type { Logger } from '@turnwire/core/runtime';
import { ModelError } from '../errors/model-error.ts';
import type { InSlot } from '../files/file-tries.ts';
import type { Model } from '../model.ts';
import type { Slot } from '../queue/model-queue.ts';
import { goOn, type Try } from '../resume/go-on.ts';
import type { ReplySink } from '../sinks.ts';
import type { Generation, ModelRequest } from '../types.ts';
import { Candidate } from './candidate.ts';
import { Relay } from './relay.ts';

/** Tries a model and its fallbacks until one answers or all are spent. */
export async function generate(
  chain: [Model, ...Model[]],
  request: ModelRequest,
  sink: ReplySink,
  signal: AbortSignal,
  log: Logger,
): Promise<Generation> {
  const candidates = chain.map((model) => new Candidate(model, request));
  try {
    return await tryInTurn(candidates, new Relay(sink, signal, chain[0].spec.name), signal, log);
  } finally {
    for (const { model, failure } of candidates) if (failure) void model.adviser.failed(failure, log);
  }
}

async function tryInTurn(
  candidates: Candidate[],
  relay: Relay,
  signal: AbortSignal,
  log: Logger,
): Promise<Generation> {
  let failure: ModelError | undefined;

  for (;;) {
    const [next, rival] = inOrder(candidates);
    if (!next) break;
    const { model } = next;
    model.health.chosen();
    const sent = await next.nextRequest();
    try {
      const { files, failure: earlier } = next;
      const send = (request: ModelRequest): Promise<Generation> =>
        attempt({ model, request, failure: earlier }, relay, signal, log);
      const inSlot: InSlot = async (request) => {
        const slot = await next.wait((waiting) => relay.waiting(waiting), rival?.readyAt ?? Infinity, signal);
        return slot && holding(slot, request);
      };
      const generation = await (files
        ? files.attempt(sent, { inSlot, send }, signal, log)
        : inSlot(() => send(sent)));
      if (!generation) continue;
      next.failure = undefined;
      signal.throwIfAborted();
      return generation;
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof ModelError)) throw error;
      failure = error;
      const cause = model.explain(error, sent, relay.kept);
      relay.interrupted();
      next.failed(error);
      log.warn(
        { model: model.spec.name, code: error.code, ...error.circumstances, cause },
        'model request failed',
      );
      // A fallback is for outages. It is not a way around a provider's filter.
      if (error.code === 'content_filtered') break;
    }
  }
  throw failure;
}

async function attempt(next: Try, relay: Relay, signal: AbortSignal, log: Logger): Promise<Generation> {
  const { model, request } = next;
  signal.throwIfAborted();
  const continued = relay.kept && (await goOn(next, relay, signal, log));
  if (continued) return continued;
  relay.begin(model.spec.name);
  const generation = await model.attempt(request, relay, signal, log, relay.tab);
  relay.use();
  return generation;
}

async function holding(slot: Slot, request: () => Promise<Generation>): Promise<Generation> {
  let wasServed = true;
  try {
    return await request();
  } catch (error) {
    wasServed = !(error instanceof ModelError && error.code === 'model_rate_limited');
    throw error;
  } finally {
    slot.release({ wasServed });
  }
}

/** By how soon they can be tried. A resting model is tried only when nothing else is left. */
function inOrder(candidates: Candidate[]): Candidate[] {
  const now = Date.now();
  const left = candidates.filter(({ spent }) => !spent);
  const fit = left.filter(({ model }) => !model.health.resting);
  return (fit.length > 0 ? fit : left).sort((a, b) => Math.max(a.readyAt, now) - Math.max(b.readyAt, now));
}
