import type { Endpoint } from '../../http/endpoint.ts';
import type { Provider } from '../provider.ts';
import { ResponsesReader } from './responses-reader.ts';
import { responsesRequest } from './responses-request.ts';

/** The Responses API. */
export function responsesProvider(endpoint: Endpoint): Provider {
  const { spec } = endpoint;
  let contextSize: Promise<number | undefined> | undefined;

  async function askContextSize(): Promise<number | undefined> {
    const listed = await endpoint.listModels();
    return (listed?.find(({ id }) => id === spec.model) ?? listed?.[0])?.meta?.n_ctx;
  }

  return async (prompt, attempt, signal) => {
    const reader = new ResponsesReader(spec, attempt, prompt);
    const request = responsesRequest(spec, prompt);
    await endpoint.stream('/responses', request, attempt, signal, reader);
    reader.end();

    // llama.cpp says `completed` at the output cap, and at the end of its context too.
    if (attempt.shown.hidesFullContext) contextSize ??= askContextSize();
    const { output_tokens = 0, total_tokens = 0 } = attempt.usage ?? {};
    const isAtEnd =
      output_tokens >= (request.max_output_tokens ?? Infinity) || total_tokens === (await contextSize);
    if (isAtEnd && attempt.finishReason === 'stop') attempt.finish('length');
  };
}
