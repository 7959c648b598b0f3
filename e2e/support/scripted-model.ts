import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { ScriptedReply } from './scripted-reply.ts';

export interface RecordedRequest {
  path: string;
  headers: IncomingHttpHeaders;
  // biome-ignore lint/suspicious/noExplicitAny: tests look at whatever was sent
  body: any;
  /** The text of the last user message. */
  prompt: string;
  /** The client hung up before the reply's end. */
  aborted: boolean;
  /** Resolves when the reply has ended or the client has hung up. Await it to stall. */
  closed: Promise<void>;
  /** The client's port, which tells its connections apart. */
  port?: number;
}

/** Drives one response. A reply that is still open when the script returns is finished for it. */
export type Script = (reply: ScriptedReply, request: RecordedRequest) => unknown;

export type ScriptedModel = Awaited<ReturnType<typeof startScriptedModel>>;

/** The default script: `Echo: PROMPT`, a word a chunk. */
export const echo: Script = (reply, { prompt }) => reply.text(...`Echo: ${prompt}`.split(/(?= )/));

/** Holds a script until the test lets it go on: `await gate.opened` there, `gate.open()` here. */
export function createGate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** A reply that writes `before`, waits for `open()`, and then goes on with `rest`. */
export function pausedReply(before: string, rest: Script = (reply) => reply.text(' and the rest')) {
  const { open, opened } = createGate();
  const script: Script = async (reply, request) => {
    reply.text(before);
    await Promise.race([opened, request.closed]);
    await rest(reply, request);
  };
  return { open, script };
}

/** A model behind real HTTP. It speaks Chat Completions, or Responses at a path with `/responses`. */
export async function startScriptedModel() {
  const requests: RecordedRequest[] = [];
  let scripts = [echo];
  let listing: Script = (reply) => reply.respond(404, 'Not found');

  const server = createServer({ keepAliveTimeout: 60_000 }, async (incoming, response) => {
    const closed = new Promise<void>((resolve) => response.once('close', resolve));
    const { url: path = '', headers, socket } = incoming;
    const body = await json(incoming).catch(() => ({}));
    const prompt = lastPrompt(body);
    const request = { path, headers, body, prompt, closed, aborted: false, port: socket.remotePort };
    const reply = new ScriptedReply(response, path.includes('/responses'));
    void closed.then(() => {
      request.aborted = !reply.ended;
    });
    const isListing = incoming.method === 'GET';
    if (!isListing) requests.push(request);
    const script = isListing ? listing : scripts.length > 1 ? scripts.shift() : scripts[0];
    await script?.(reply, request);
    if (!reply.ended) reply.finish();
  });
  await once(server.listen({ host: '127.0.0.1', port: 0, backlog: 4096 }), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
    requests,
    /** Each script answers one request, and the last answers all that follow. None means `echo`. */
    script(...next: Script[]) {
      scripts = next.length > 0 ? next : [echo];
    },
    /** Answers `GET /models`, by default with the next script. That uses no script up, and is not recorded. */
    scriptListing(script: Script = (reply, request) => scripts[0]?.(reply, request)) {
      listing = script;
    },
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}

function lastPrompt(body: RecordedRequest['body']): string {
  const messages: { role?: string; content: string }[] = body.messages ?? body.input ?? [];
  return messages.findLast(({ role }) => role === 'user')?.content ?? body.prompt ?? body.inputs ?? '';
}
