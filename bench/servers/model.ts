// The model server: Chat Completions chunks with the fields that OpenAI sends, each token in a write of its own.
import { createServer, type ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { continuationOf } from '../../e2e/support/continuation.ts';
import {
  HISTORY_MESSAGES,
  now,
  type Order,
  readPrompt,
  TOKEN_LENGTH,
  TOKENS_PER_SECOND,
  writeToken,
} from '../workload.ts';
import { listen } from './listen.ts';

interface Reply {
  order: Order;
  response: ServerResponse;
  /** The fields that every chunk of the reply starts with. */
  head: string;
  sent: number;
}

/** One set for each millisecond between two tokens, so that the streams' writes are spread evenly. */
const phases = Array.from({ length: 1000 / TOKENS_PER_SECOND }, () => new Set<Reply>());
const phaseOf = (count: number) => phases[count % phases.length] as Set<Reply>;
let tick = Math.floor(now());
let lateness: number[] = [];
let hurried = false;
let replies = 0;

function choice({ head }: Reply, delta: string, finishReason = 'null'): string {
  const choices = `[{"index":0,"delta":${delta},"logprobs":null,"finish_reason":${finishReason}}]`;
  return `${head}"choices":${choices},"usage":null,"obfuscation":"Xk3vQ9"}\n\n`;
}

function advance(reply: Reply): void {
  const { order, response, head } = reply;
  let text = writeToken(order, reply.sent++);
  while (hurried && reply.sent < order.tokens) text += writeToken(order, reply.sent++);
  const chunk = choice(reply, `{"content":"${text}"}`);
  // Framed here, because `response.write` makes four writes of it and joins them again.
  response.socket?.write(`${chunk.length.toString(16)}\r\n${chunk}\r\n`, 'latin1');
  if (reply.sent < order.tokens) return;

  phaseOf(order.stream).delete(reply);
  const usage = `{"prompt_tokens":30,"completion_tokens":${order.tokens},"total_tokens":${order.tokens + 30}}`;
  response.end(`${choice(reply, '{}', '"stop"')}${head}"choices":[],"usage":${usage}}\n\ndata: [DONE]\n\n`);
}

function complete(body: { messages: { content: string }[] }, response: ServerResponse): void {
  const { messages = body.messages, kept = '', lastWords = '' } = continuationOf({ body }) ?? {};
  const order = readPrompt(messages.at(-1)?.content ?? '');
  const wanted = Math.min(2 * order.turn, HISTORY_MESSAGES) + 1;
  if (messages.length !== wanted) {
    const error = { message: `The window is unequal: ${messages.length} messages in place of ${wanted}.` };
    response.writeHead(400, { 'content-type': 'application/json' }).end(JSON.stringify({ error }));
    return;
  }
  const head =
    `data: {"id":"chatcmpl-${String(++replies).padStart(29, 'C')}","object":"chat.completion.chunk",` +
    `"created":${Math.floor(Date.now() / 1000)},"model":"gpt-4o-mini-2024-07-18","service_tier":"default",` +
    '"system_fingerprint":"fp_0a1b2c3d4e",';
  const reply = { order, response, head, sent: kept.length / TOKEN_LENGTH };
  response.writeHead(200, { 'content-type': 'text/event-stream; charset=utf-8' });
  response.write(choice(reply, `{"role":"assistant","content":"${lastWords}","refusal":null}`));
  phaseOf(order.stream).add(reply);
  response.once('close', () => phaseOf(order.stream).delete(reply));
  advance(reply);
}

/** The p99 of how late the writes began, in milliseconds, since the last call. */
function takeLateness(): number {
  const sorted = lateness.sort((a, b) => a - b);
  lateness = [];
  return sorted[Math.floor(sorted.length * 0.99)] ?? 0;
}

setInterval(() => {
  for (const due = now(); tick <= due; tick++) {
    lateness.push(now() - tick);
    for (const reply of phaseOf(tick)) advance(reply);
  }
}, 1);

listen(
  createServer({ keepAliveTimeout: 600_000 }, async (request, response) => {
    if (request.url === '/lateness') {
      response.end(String(takeLateness()));
    } else if (request.url?.startsWith('/hurry')) {
      // Ends every reply with its next write, so that a run does not wait for them.
      hurried = request.url === '/hurry/on';
      response.end();
    } else if (request.method === 'GET') {
      response.writeHead(404).end();
    } else {
      complete((await json(request)) as Parameters<typeof complete>[0], response);
    }
  }),
);
