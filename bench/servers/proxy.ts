import { createServer } from 'node:http';
import { WebSocketServer } from 'ws';
import { HISTORY_MESSAGES } from '../workload.ts';
import { listen } from './listen.ts';

export type ChatMessage = { role: 'user' | 'assistant'; content: string };

/** Resolves with the whole text. */
type StreamReply = (messages: ChatMessage[], onText: (text: string) => void) => Promise<string>;

/** Passes each token straight to a socket. History lives and dies with that socket. */
export function serveProxy(streamReply: StreamReply): void {
  const server = createServer();
  new WebSocketServer({ server }).on('connection', (socket) => {
    let history: ChatMessage[] = [];
    const send = (frame: object): void => socket.send(JSON.stringify(frame));

    socket.on('error', () => socket.terminate());
    socket.on('message', async (frame) => {
      try {
        const messages: ChatMessage[] = [
          ...history,
          { role: 'user', content: JSON.parse(String(frame)).text },
        ];
        const content = await streamReply(messages, (text) => send({ type: 'token', text }));
        history = [...messages, { role: 'assistant' as const, content }].slice(-HISTORY_MESSAGES);
        send({ type: 'done' });
      } catch (error) {
        send({ type: 'failed', text: String(error) });
      }
    });
    send({ type: 'ready' });
  });

  listen(server);
}
