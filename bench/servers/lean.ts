// The `lean` peer: the least that a proxy can do. It stores nothing, and checks nothing that the model sends.
import { request } from 'node:http';

import { type ChatMessage, serveProxy } from './proxy.ts';

const { OPENAI_BASE_URL, OPENAI_API_KEY, MODEL: model } = process.env;
const headers = { authorization: `Bearer ${OPENAI_API_KEY}`, 'content-type': 'application/json' };

function streamReply(messages: ChatMessage[], onText: (text: string) => void): Promise<string> {
  return new Promise((resolve, reject) => {
    const asking = request(`${OPENAI_BASE_URL}/chat/completions`, { method: 'POST', headers }, (response) => {
      let [unread, reply] = ['', ''];
      response.setEncoding('utf8').on('data', (chunk: string) => {
        const events = (unread + chunk).split('\n\n');
        unread = events.pop() as string;
        for (const event of events) {
          if (event === 'data: [DONE]') continue;
          const text = JSON.parse(event.slice('data: '.length)).choices[0]?.delta.content;
          if (!text) continue;
          reply += text;
          onText(text);
        }
      });
      response.on('end', () => resolve(reply)).on('error', reject);
    });
    asking.on('error', reject);
    asking.end(JSON.stringify({ model, messages, stream: true, stream_options: { include_usage: true } }));
  });
}

serveProxy(streamReply);
