import type { LanguageModelV3 } from '@ai-sdk/provider';
import { ModelError } from '../errors/model-error.ts';
import type { Provider } from '../providers/provider.ts';
import { LINGER_MS, onStall } from '../reply/stall.ts';
import type { ModelSpec } from '../setup/model-spec.ts';
import { callOptions } from './call-options.ts';
import { failureFrom } from './errors.ts';
import { withoutKeys } from './keys.ts';
import { PartReader } from './part-reader.ts';

/** Any AI SDK model. Its own `doStream` is called, so retries and tools stay ours, and `ai` is not needed. */
export function aiSdkProvider(spec: ModelSpec): Provider {
  const model = spec.languageModel as LanguageModelV3;

  return async (prompt, attempt, signal) => {
    const request = new AbortController();
    const options = { ...callOptions(spec, prompt, attempt), abortSignal: request.signal };
    const reader = new PartReader(spec, attempt);
    const cancel = (): void => request.abort(signal.reason);
    const timeOut = (what: string, ms: number, count: () => number): NodeJS.Timeout =>
      onStall(ms, count, () => request.abort(new ModelError('model_timeout', `no ${what} for ${ms} ms`)));
    // A provider may send nothing while it searches or draws.
    const idleMs = prompt.hostedTools?.length ? spec.progressTimeoutMs : spec.idleTimeoutMs;
    const timers = [
      timeOut('data', idleMs, () => reader.count),
      timeOut('progress', spec.progressTimeoutMs, () => attempt.progress),
    ];
    signal.addEventListener('abort', cancel);

    async function ask(): Promise<void> {
      attempt.wasDelivered = true;
      const { stream } = await model.doStream(options);
      await reader.readAll(stream, request.signal);
    }

    try {
      // A model may ignore its signal, so the try does not wait for it to stop.
      await Promise.race([aborted(request.signal), ask()]);
      // The rest of a whole answer gets time to arrive, so that its connection can be used again.
      if (attempt.cutShort) request.abort();
      else setTimeout(() => request.abort(), LINGER_MS).unref();
    } catch (error) {
      if (reader.count === 0 && !request.signal.aborted) attempt.wasDelivered = false;
      request.abort();
      signal.throwIfAborted();
      throw await withoutKeys(failureFrom(error), model);
    } finally {
      for (const timer of timers) clearInterval(timer);
      signal.removeEventListener('abort', cancel);
    }
    reader.end();
  };
}

function aborted(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
}
