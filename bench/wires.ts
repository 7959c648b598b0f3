import { randomUUID } from 'node:crypto';
import { Agent, request } from 'node:http';
import { WebSocket } from 'ws';

export interface Listener {
  ready(): void;
  text(text: string): void;
  done(): void;
  failed(reason: string): void;
}

export interface Link {
  prompt(text: string): void;
  close(): void;
}

/** Opens a new conversation. Each is written by hand, so that the load generator is equally light for all. */
export type Wire = (url: string, listener: Listener) => Promise<Link>;

export interface SocketProtocol {
  address(url: string): string | Promise<string>;
  prompt(text: string): string;
  read(frame: string, listener: Listener, socket: WebSocket): void;
}

export function overSocket({ address, prompt, read }: SocketProtocol): Wire {
  return async (url, listener) => {
    const options = { perMessageDeflate: false, skipUTF8Validation: true };
    const socket = new WebSocket((await address(url)).replace('http', 'ws'), options);
    socket.on('message', (frame) => read(frame.toString(), listener, socket));
    socket.on('error', (error) => listener.failed(error.message));
    socket.on('close', (code, reason) => listener.failed(`the socket closed with ${code} ${reason}`));
    return {
      prompt: (text) => socket.send(prompt(text)),
      close: () => socket.removeAllListeners('close').terminate(),
    };
  };
}

export async function newSession(url: string): Promise<{ token: string; conversation_id: string }> {
  const response = await fetch(`${url}/token?name=Ada`, { method: 'POST' });
  if (!response.ok) throw new Error(`POST /token answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as { token: string; conversation_id: string };
}

export const NATIVE: SocketProtocol = {
  async address(url) {
    const { token, conversation_id } = await newSession(url);
    return `${url}/v1/conversations/${conversation_id}/socket?token=${token}`;
  },
  prompt: (text) => JSON.stringify({ type: 'send', id: randomUUID(), text }),
  read(frame, listener) {
    const { type, text, message } = JSON.parse(frame);
    if (type === 'reply.delta') listener.text(text);
    else if (type === 'snapshot') listener.ready();
    else if (type === 'reply.finished' && message.status === 'completed') listener.done();
    else if (['reply.finished', 'reply.restarted', 'error'].includes(type)) listener.failed(frame);
  },
};

function readPeerEvent(type: string, text: string, listener: Listener): void {
  if (type === 'token') listener.text(text);
  else if (type === 'done') listener.done();
  else if (type === 'ready') listener.ready();
  else listener.failed(text);
}

const PROXY: SocketProtocol = {
  address: (url) => url,
  prompt: (text) => JSON.stringify({ text }),
  read(frame, listener) {
    const { type, text } = JSON.parse(frame);
    readPeerEvent(type, text, listener);
  },
};

/** Socket.IO's frames start with digits: 0 open, 2 ping, 3 pong, 40 connect, 42 event. */
const SOCKET_IO: SocketProtocol = {
  address: (url) => `${url}/socket.io/?EIO=4&transport=websocket`,
  prompt: (text) => `42${JSON.stringify(['prompt', text])}`,
  read(frame, listener, socket) {
    if (frame.startsWith('42')) {
      const [type, text] = JSON.parse(frame.slice(2));
      readPeerEvent(type, text, listener);
    } else if (frame === '2') socket.send('3');
    else if (frame.startsWith('0')) socket.send(`40${JSON.stringify({ conversation: randomUUID() })}`);
    else if (frame.startsWith('40')) listener.ready();
    else listener.failed(frame);
  },
};

function uiMessage(text: string): object {
  return { id: randomUUID(), role: 'user', parts: [{ type: 'text', text }] };
}

function readUiChunk(json: string, listener: Listener): void {
  const { type, delta } = JSON.parse(json);
  if (type === 'text-delta') listener.text(delta);
  else if (type === 'error') listener.failed(json);
}

/** Cloudflare's own client sends the whole history each time. Only the new message is less work for its server. */
const CLOUDFLARE: SocketProtocol = {
  address: (url) => `${url}/agents/chat-agent/${randomUUID()}`,
  prompt(text) {
    const init = { method: 'POST', body: JSON.stringify({ messages: [uiMessage(text)] }) };
    return JSON.stringify({ type: 'cf_agent_use_chat_request', id: randomUUID(), init });
  },
  read(frame, listener) {
    const { type, body, done, error } = JSON.parse(frame);
    if (type === 'cf_agent_identity') listener.ready();
    else if (type !== 'cf_agent_use_chat_response') return;
    else if (error) listener.failed(frame);
    else if (done) listener.done();
    else readUiChunk(body, listener);
  },
};

/** A request for each prompt, answered with events, on one kept connection. */
const overEvents: Wire = async (url, listener) => {
  const [id, agent] = [randomUUID(), new Agent({ keepAlive: true, maxSockets: 1 })];
  const fail = (error: Error): void => listener.failed(error.message);
  listener.ready();
  return {
    prompt(text) {
      const asking = request(url, { method: 'POST', agent }, (response) => {
        let unread = '';
        response.setEncoding('utf8').on('data', (chunk: string) => {
          const events = (unread + chunk).split('\n\n');
          unread = events.pop() as string;
          for (const event of events) if (event.startsWith('data: {')) readUiChunk(event.slice(6), listener);
        });
        response.on('end', () => listener.done()).on('error', fail);
      });
      asking.on('error', fail).end(JSON.stringify({ id, message: uiMessage(text) }));
    },
    close: () => agent.destroy(),
  };
};

export const WIRES = {
  turnwire: overSocket(NATIVE),
  lean: overSocket(PROXY),
  direct: overSocket(PROXY),
  assembled: overSocket(SOCKET_IO),
  released: overSocket(NATIVE),
  'ai-sdk': overEvents,
  cloudflare: overSocket(CLOUDFLARE),
};
export type System = keyof typeof WIRES;
