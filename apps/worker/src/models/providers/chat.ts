import type { ModelSpec } from '../catalog.ts';
import type { Endpoint } from '../http/endpoint.ts';
import { ChatReader } from './chat-reader.ts';
import { chatRequest } from './chat-request.ts';
import { type Dialect, negotiator } from './dialect.ts';
import type { Provider } from './provider.ts';

/** The Chat Completions API. */
export function chatProvider(endpoint: Endpoint): Provider {
  const { spec } = endpoint;
  const negotiate = negotiator(spec.maxTokensField ?? likelyMaxTokensField(spec));

  return async (prompt, attempt, signal) => {
    const reader = new ChatReader(spec, attempt);
    await negotiate(attempt, (dialect) =>
      endpoint.stream('/chat/completions', chatRequest(spec, prompt, dialect), attempt, signal, reader),
    );
    reader.end();
  };
}

/** OpenAI's newer models refuse `max_tokens`, and many other servers ignore its successor. */
function likelyMaxTokensField({ baseURL, model }: ModelSpec): Dialect['maxTokensField'] {
  const openai =
    /(^|\.)openai\.(azure\.)?com$/.test(new URL(baseURL).hostname) || /^(gpt-[5-9]|o\d)/.test(model);
  return openai ? 'max_completion_tokens' : 'max_tokens';
}
