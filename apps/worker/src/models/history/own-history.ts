import { createHash } from 'node:crypto';
import type { ModelSpec } from '../setup/model-spec.ts';
import type { ChatMessage, Prompt } from '../types.ts';
import { type Api, isOwn } from './seal.ts';

/** The only form that Mistral takes, and so the one that every server does. */
const PORTABLE_ID = /^[a-z\d]{9}$/i;

/** The messages as one model may get them: what it wrote itself as it came, and all else in the plainest form. */
export function ownHistory(spec: ModelSpec, api: Api, { messages, dialect }: Prompt): ChatMessage[] {
  // Results follow their calls.
  let keepsIds = false;
  const idOf = (id: string): string => (keepsIds ? id : portableId(id));

  return messages.map((message) => {
    if (message.role === 'user') return message;
    if (message.role === 'tool') return { ...message, callId: idOf(message.callId) };
    const { carry, calls, model } = message;
    const isOwnStep = isOwn(spec, api, carry);
    keepsIds = isOwnStep && dialect.ownCallIds;
    return {
      role: 'assistant',
      text: message.text,
      reasoning: (carry ? isOwnStep : model === spec.name) ? message.reasoning : undefined,
      carry: isOwnStep && dialect.ownState ? carry : undefined,
      calls: calls?.map((call) => ({
        ...call,
        id: idOf(call.id),
        extra: dialect.ownState && isOwn(spec, api, call.extra) ? call.extra : undefined,
      })),
    };
  });
}

/** The same in every request, so that prompt caches hit. */
function portableId(id: string): string {
  return PORTABLE_ID.test(id) ? id : createHash('sha256').update(id).digest('hex').slice(0, 9);
}
