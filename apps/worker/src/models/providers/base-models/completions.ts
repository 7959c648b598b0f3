import type { CompletionCreateParamsStreaming } from 'openai/resources/completions';
import type { Endpoint } from '../../http/endpoint.ts';
import { samplingFields } from '../chat/chat-request.ts';
import { type Chunk, readEnvelope } from '../choices.ts';
import type { Provider } from '../provider.ts';
import { serverStops, transcript, transcriptWriter } from './transcript.ts';

/** `/v1/completions`, for base models. */
export function completionsProvider(endpoint: Endpoint): Provider {
  return async (prompt, attempt, signal) => {
    const { output, params, dialect } = prompt;
    const writer = transcriptWriter(endpoint.spec, prompt, attempt);
    const request: CompletionCreateParamsStreaming & { json_schema?: object } = {
      model: endpoint.spec.model,
      prompt: transcript(prompt),
      stream: true,
      stream_options: dialect.streamOptions ? { include_usage: true } : undefined,
      max_tokens: params.maxOutputTokens,
      ...samplingFields(params),
      stop: serverStops(prompt),
      json_schema:
        dialect.llamaSchemaFields && dialect.outputFormat === 'schema' ? output?.schema : undefined,
    };
    const read = (chunk: Chunk<{ text?: string }>): void => {
      const choice = chunk.choices?.[0];
      if (choice?.text) writer.write(choice.text, Boolean(choice.finish_reason));
      readEnvelope(chunk, attempt);
    };
    await endpoint.stream('/completions', request, attempt, signal, { read });
    writer.end();
  };
}
