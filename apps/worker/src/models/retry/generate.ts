import type { Logger } from '@turnwire/core/runtime';
import type { Model } from '../model.ts';
import { ModelError } from '../model-error.ts';
import type { Generation, ModelRequest, ReplySink, TextSink } from '../types.ts';
import { Candidate } from './candidate.ts';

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
    return await tryInTurn(candidates, new Output(sink, signal, chain[0].spec.name), signal, log);
  } finally {
    for (const { model, failure } of candidates) if (failure) void model.adviser.failed(failure, log);
  }
}

async function tryInTurn(
  candidates: Candidate[],
  output: Output,
  signal: AbortSignal,
  log: Logger,
): Promise<Generation> {
  let failure: ModelError | undefined;

  for (let next = pick(candidates); next; next = pick(candidates)) {
    const { model } = next;
    model.health.chosen();
    const sent = await next.nextRequest();
    try {
      if (next.mustWait) await next.wait(signal);
      signal.throwIfAborted();
      output.begin(model.spec.name);
      const generation = await model.attempt(sent, output, signal, log);
      next.failure = undefined;
      signal.throwIfAborted();
      return generation;
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof ModelError)) throw error;
      failure = error;
      next.failed(error);
      const cause = model.explain(error, sent);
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

/** The first that can be tried soonest. A resting model is tried only when nothing else is left. */
function pick(candidates: Candidate[]): Candidate | undefined {
  const now = Date.now();
  const left = candidates.filter(({ spent }) => !spent);
  const fit = left.filter(({ model }) => !model.health.resting);
  return (fit.length > 0 ? fit : left).sort((a, b) => Math.max(a.readyAt, now) - Math.max(b.readyAt, now))[0];
}

/** Restarts the reply only when another try really begins, so that a reply that fails keeps its text. */
class Output implements TextSink {
  private used = false;

  constructor(
    private readonly sink: ReplySink,
    private readonly signal: AbortSignal,
    private model: string,
  ) {}

  begin(model: string): void {
    if (this.used || model !== this.model) this.sink.restart(model);
    this.used = false;
    this.model = model;
  }

  text(piece: string): void {
    this.used = true;
    if (!this.signal.aborted) this.sink.text(piece);
  }

  reasoning(piece: string): void {
    this.used = true;
    if (!this.signal.aborted) this.sink.reasoning(piece);
  }
}
