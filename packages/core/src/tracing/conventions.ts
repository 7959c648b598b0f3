// What several spans share of OpenTelemetry's conventions for generative AI and for messaging.
import type { Attributes } from '@opentelemetry/api';
import type { Usage } from '../protocol/index.ts';

export function usageAttributes(usage: Usage | undefined): Attributes {
  return {
    'gen_ai.usage.input_tokens': usage?.input_tokens,
    'gen_ai.usage.output_tokens': usage?.output_tokens,
    'gen_ai.usage.cache_read.input_tokens': usage?.cached_tokens,
    'gen_ai.usage.reasoning.output_tokens': usage?.reasoning_tokens,
  };
}

export function queueAttributes(operation: 'send' | 'receive', conversationId: string): Attributes {
  return {
    'messaging.system': 'turnwire',
    'messaging.destination.name': 'prompts',
    'messaging.operation.name': operation,
    'messaging.operation.type': operation,
    'gen_ai.conversation.id': conversationId,
  };
}

export function textParts(content: string | undefined, type: 'text' | 'reasoning' = 'text'): object[] {
  return content ? [{ type, content }] : [];
}
