import OpenAI from 'openai';
import type { ChatMessage } from './proxy.ts';

const openai = new OpenAI();

/** The model call of `direct` and `assembled`, as the SDK's documentation shows it. Returns the whole text. */
export async function streamReply(messages: ChatMessage[], onText: (text: string) => void): Promise<string> {
  const stream = await openai.chat.completions.create({
    model: process.env.MODEL as string,
    messages,
    stream: true,
    stream_options: { include_usage: true },
  });
  let reply = '';
  for await (const chunk of stream) {
    const text = chunk.choices[0]?.delta.content;
    if (!text) continue;
    reply += text;
    onText(text);
  }
  return reply;
}
