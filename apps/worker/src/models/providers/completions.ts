import type { CompletionCreateParamsStreaming } from 'openai/resources/completions';
import type { Endpoint } from '../http/endpoint.ts';
import { samplingFields } from './chat-request.ts';
import { type Chunk, readEnvelope } from './choices.ts';
import { negotiator } from './dialect.ts';
import type { Provider } from './provider.ts';
import { serverStops, transcript, transcriptWriter } from './transcript.ts';

/** `/v1/completions`, for base models. */
export function completionsProvider(endpoint: Endpoint): Provider {
  const negotiate = negotiator('max_tokens');

  return async (prompt, attempt, signal) => {
    const writer = transcriptWriter(prompt, attempt);
    await negotiate(attempt, ({ streamOptions }) => {
      const request: CompletionCreateParamsStreaming = {
        model: endpoint.spec.model,
        prompt: transcript(prompt),
        stream: true,
        stream_options: streamOptions ? { include_usage: true } : undefined,
        max_tokens: prompt.params.maxOutputTokens,
        ...samplingFields(prompt.params),
        stop: serverStops(prompt),
      };
      const read = (chunk: Chunk<{ text?: string }>): void => {
        const choice = chunk.choices?.[0];
        if (choice?.text) writer.write(choice.text, Boolean(choice.finish_reason));
        readEnvelope(chunk, attempt);
      };
      return endpoint.stream('/completions', request, attempt, signal, { read });
    });
    writer.end();
  };
}
