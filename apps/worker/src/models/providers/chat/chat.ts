import type { Endpoint } from '../../http/endpoint.ts';
import type { Provider } from '../provider.ts';
import { responsesProvider } from '../responses/responses.ts';
import { ChatReader } from './chat-reader.ts';
import { chatRequest } from './chat-request.ts';

/** The Chat Completions API. */
export function chatProvider(endpoint: Endpoint): Provider {
  const { spec } = endpoint;
  const viaResponses = responsesProvider(endpoint);

  return async (prompt, attempt, signal) => {
    const { tools, dialect } = prompt;
    if (tools?.length && dialect.toolReasoning === 'responses') return viaResponses(prompt, attempt, signal);
    const reader = new ChatReader(spec, attempt);
    await endpoint.stream('/chat/completions', chatRequest(spec, prompt), attempt, signal, reader);
    reader.end();
    // Where there are tools, DeepSeek and Moonshot want this field on every reply, even another model's.
    if (
      tools?.length &&
      reader.reasoningField === 'reasoning_content' &&
      dialect.reasoningBack === 'with-calls'
    )
      attempt.shown.reasoningBack = 'always';
  };
}
