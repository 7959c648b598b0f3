import { aiSdkProvider } from '../ai-sdk/provider.ts';
import type { Endpoint } from '../http/endpoint.ts';
import type { ModelSpec } from '../setup/model-spec.ts';
import { completionsProvider } from './base-models/completions.ts';
import { textGenerationProvider } from './base-models/text-generation.ts';
import { chatProvider } from './chat/chat.ts';
import { demoProvider } from './demo/demo.ts';
import type { Provider } from './provider.ts';
import { responsesProvider } from './responses/responses.ts';

const PROVIDERS: Record<ModelSpec['api'], (endpoint: Endpoint) => Provider> = {
  chat: chatProvider,
  responses: responsesProvider,
  completions: completionsProvider,
  'text-generation': textGenerationProvider,
  'ai-sdk': ({ spec }) => aiSdkProvider(spec),
  demo: () => demoProvider,
};

export function providerFor(endpoint: Endpoint): Provider {
  return PROVIDERS[endpoint.spec.api](endpoint);
}
