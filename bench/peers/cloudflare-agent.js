// The `cloudflare` peer, by the quick start of @cloudflare/ai-chat. It keeps chats and chunks in SQLite.
import { createOpenAI } from '@ai-sdk/openai';
import { AIChatAgent } from '@cloudflare/ai-chat';
import { routeAgentRequest } from 'agents';
import { convertToModelMessages, streamText } from 'ai';

export class ChatAgent extends AIChatAgent {
  async onChatMessage() {
    const { OPENAI_BASE_URL: baseURL, OPENAI_API_KEY: apiKey, MODEL, HISTORY_MAX_MESSAGES } = this.env;
    const result = streamText({
      model: createOpenAI({ baseURL, apiKey }).chat(MODEL),
      messages: await convertToModelMessages(this.messages.slice(-HISTORY_MAX_MESSAGES - 1)),
    });
    return result.toUIMessageStreamResponse();
  }
}

export default { fetch: (request, env) => routeAgentRequest(request, env) };
