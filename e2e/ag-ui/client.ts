import { HttpAgent } from '@ag-ui/client';
import { EventSchemas } from '@ag-ui/core/schemas';
import type { Json, Visitor } from '../support/visitor.ts';

export const user = (id: string, content: Json): Json => ({ id, role: 'user', content });
export const assistant = (id: string, content: string): Json => ({ id, role: 'assistant', content });

/** Each message in a few words, in the form of AG-UI, of a model's request or of the stored history. */
export function lines(messages: Json[]): string[] {
  return messages.map(({ role, content, text, toolCalls, tool_calls: calls = toolCalls }) => {
    const names = (calls ?? []).map((call: Json) => `[${(call.function ?? call).name}]`);
    return `${role}: ${content ?? text ?? ''}${names.join('')}`;
  });
}

/** The real client, with the events of its newest run. */
export class Client extends HttpAgent {
  events: Json[] = [];

  constructor({ url, token, conversationId }: Visitor, initialMessages: Json[] = [], query = '') {
    const headers = { authorization: `Bearer ${token}` };
    super({ url: `${url}/v1/ag-ui${query}`, headers, threadId: conversationId, initialMessages });
  }

  get lines(): string[] {
    return lines(this.messages);
  }

  get types(): string[] {
    return this.events.map(({ type }) => type).filter((type, at, all) => type !== all[at - 1]);
  }

  /** Resolves with the run's last event. */
  async go(parameters?: Json): Promise<Json> {
    this.events = [];
    await this.runAgent(parameters, { onEvent: ({ event }) => void this.events.push(event) });
    for (const event of this.events) EventSchemas.parse(event);
    return this.events.at(-1);
  }

  say(id: string, content: Json, parameters?: Json): Promise<Json> {
    this.addMessage(user(id, content));
    return this.go(parameters);
  }
}
