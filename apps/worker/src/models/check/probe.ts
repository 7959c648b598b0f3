import type { Logger } from '@turnwire/core/runtime';
import { ModelError } from '../errors/model-error.ts';
import type { Model } from '../model.ts';
import type { ModelRequest, ModelToolCall } from '../types.ts';
import { advise } from './advice.ts';

const ANSWER_MS = 45_000;
const MOST_CHARACTERS = 20_000;

export interface Finding {
  ok: boolean;
  /** It works, but not as the operator would want. */
  warning?: boolean;
  detail: string;
  fix?: string;
}

export interface Check extends Finding {
  name: string;
}

/** What a model wrote in time. Without `calls`, it was still writing. */
interface Sample {
  text: string;
  calls?: ModelToolCall[];
}

/** One request without retries or fallback, read for `readMs` from its first token on. */
export async function probe(
  model: Model,
  request: ModelRequest,
  log: Logger,
  readMs = ANSWER_MS,
): Promise<Sample | Finding> {
  const controller = new AbortController();
  const tooLate = new ModelError('model_timeout', `no answer in ${ANSWER_MS} ms`);
  let timer = setTimeout(() => controller.abort(tooLate), ANSWER_MS);
  let [text, characters] = ['', 0];

  function read(piece: string): void {
    if (characters === 0) {
      clearTimeout(timer);
      timer = setTimeout(() => controller.abort(), readMs);
    }
    characters += piece.length;
    if (characters > MOST_CHARACTERS) controller.abort();
  }
  function write(piece: string): void {
    text += piece;
    read(piece);
  }

  try {
    const { calls } = await model.attempt(request, { text: write, reasoning: read }, controller.signal, log);
    return { text, calls };
  } catch (error) {
    if (error instanceof ModelError) return failure(model, error, request);
    if (controller.signal.aborted) return { text };
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

async function failure(model: Model, error: ModelError, request: ModelRequest): Promise<Finding> {
  const { spec } = model;
  const cause = [error.circumstances.status, model.explain(error, request)].filter(Boolean).join(' ');
  const fix = await advise(spec, error, { explores: true });
  return { ok: false, detail: `${error.code} from ${spec.baseURL}: ${cause}`, fix };
}
