import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { reduce } from '@turnwire/core/protocol';
import { expect, onTestFinished } from 'vitest';
import { continuationOf } from './continuation.ts';
import { echo, type RecordedRequest, type Script } from './scripted-model.ts';
import { type Stack, type StackOptions, type StackProcess, startStack } from './stack.ts';
import { type Json, type Socket, Visitor } from './visitor.ts';

type AnyStack = Stack<unknown>;

/** Turns on all three kinds of BullMQ job, and the agents of faults-config.mjs. */
export const WITH_JOBS = {
  TITLE_MODEL: 'titler',
  SUMMARY_MODEL: 'summarizer',
  HISTORY_MAX_MESSAGES: 2,
  TURNWIRE_CONFIG: fileURLToPath(new URL('faults-config.mjs', import.meta.url)),
};

export const RETRYABLE = {
  code: 'unavailable',
  message: expect.stringMatching(/try again/i),
  retry_after_ms: 1000,
};

/** The prompts whose replies go on until their test lets them end. */
const endless = new Set<string>();

export const script: Script = async (reply, request) => {
  const { body } = request;
  const { prompt, kept = prompt, lastWords = prompt } = { ...request, ...continuationOf(request) };
  const last = body.messages.at(-1);
  if (body.model === 'titler') return reply.text('A Title');
  if (body.model === 'summarizer') return reply.text('A summary.');
  if (last.role === 'tool') return reply.text(last.content);
  if (body.tools) return reply.toolCall('act');
  if (!prompt.startsWith('count')) return echo(reply, request);

  reply.text(lastWords);
  for (let number = kept.split(' ').length; endless.has(prompt) && !request.aborted; number++) {
    reply.text(` ${number}`);
    await sleep(40);
  }
};

/** Stops a server, a relay or a stack when the current test ends. */
export async function forThisTest<T extends { stop(): unknown } | { close(): unknown }>(
  starting: Promise<T>,
): Promise<T> {
  const started = await starting;
  onTestFinished(async () => void (await ('stop' in started ? started.stop() : started.close())));
  return started;
}

export async function startFaultStack<Redis extends { url: string }>(options: StackOptions<Redis> = {}) {
  const stack = await forThisTest(startStack({ ...options, env: { OPS_PORT: 0, ...options.env } }));
  stack.model.script(script);
  return stack;
}

/** Starts replies that count on and on, each in a conversation of its own and followed by two tabs. */
export async function startReplies(stack: AnyStack, count = 1) {
  const chats = await Promise.all(
    Array.from({ length: count }, async (_, index) => {
      const visitor = await Visitor.arrive(stack.gateways[index % stack.gateways.length] as StackProcess);
      const [socket, otherTab] = await Promise.all([visitor.socket(), visitor.socket()]);
      const prompt = `count:${crypto.randomUUID()}`;
      endless.add(prompt);
      socket.send({ type: 'send', id: 'long', text: prompt });
      await socket.event('reply.delta');
      return { visitor, socket, otherTab, prompt };
    }),
  );
  const release = (): void => {
    for (const { prompt } of chats) endless.delete(prompt);
  };

  return {
    chats,
    release,
    calls: (): RecordedRequest[] =>
      stack.model.requests.filter(
        (request) =>
          request.body.model === 'scripted' &&
          chats.some((chat) => chat.prompt === (continuationOf(request) ?? request).prompt),
      ),
    /** Resolves once every socket has got more text. */
    async flowing() {
      await Promise.all(
        chats.map(({ socket }) => {
          const seen = socket.frames.length;
          return socket.frame(({ type }, index) => index >= seen && type === 'reply.delta');
        }),
      );
    },
    /** Lets the replies end. Each socket and each history must then hold the prompt and one whole reply. */
    async finish() {
      release();
      for (const { visitor, socket, otherTab, prompt } of chats) {
        await expect.poll(() => socket.messages[1]?.status, { timeout: 20_000 }).toBe('completed');
        const [opening, ...numbers] = socket.messages[1]?.text.split(' ') ?? [];
        expect(opening).toBe(prompt);
        expect(numbers).toEqual(numbers.map((_, index) => String(index + 1)));
        expect(socket.messages).toHaveLength(2);
        await expect.poll(() => visitor.history()).toEqual(socket.messages);
        await expect.poll(() => otherTab.messages).toEqual(socket.messages);

        // The last event holds the whole reply, so it would hide a delta that was lost or doubled.
        const streamed = socket.frames.filter(({ type }) => type !== 'reply.finished').reduce(reduce, []);
        expect(streamed[1].text).toBe(socket.messages[1]?.text);
      }
    },
  };
}

/** Claims and answers the call that a prompt to the agent `remote` leads to. */
export async function expectToRunCall(socket: Socket, promptId: string): Promise<void> {
  const reply = (): Json => socket.messages.find(({ reply_to }) => reply_to === promptId);
  await expect.poll(() => reply()?.tool_calls).toBeDefined();
  const call_id = reply().tool_calls[0].id;
  socket.send({ type: 'claim', call_id });
  await socket.event('call.claimed');
  socket.send({ type: 'result', call_id, result: 'ran' });
  expect((await socket.reply(promptId)).text).toBe('ran');
}

/** A new conversation gets replies, a title and a summary, a client runs a tool, and an undecided approval expires. */
export async function expectAllToWork(stack: AnyStack): Promise<void> {
  const socket = await (await Visitor.arrive(stack.gateways.at(-1) as StackProcess)).socket();
  const { tool_calls } = await socket.ask('act', { agent: 'hasty' });
  expect(tool_calls).toMatchObject([{ status: 'expired' }]);
  await socket.frame(({ title }) => title === 'A Title');
  socket.send({ type: 'send', id: 'remote', text: 'act', agent: 'remote' });
  await expectToRunCall(socket, 'remote');

  const instructions = async (): Promise<string> => {
    const { text } = await socket.ask(crypto.randomUUID());
    const request = stack.model.requests.find(({ prompt }) => text === `Echo: ${prompt}`);
    return request?.body.messages[0].content;
  };
  await expect.poll(instructions, { interval: 100 }).toContain('A summary.');
}

export async function readiness({ opsUrl }: StackProcess): Promise<number> {
  return (await fetch(`${opsUrl}/readyz`)).status;
}

export async function expectReadiness({ gateways, workers }: AnyStack, status: 200 | 503): Promise<void> {
  for (const member of [...gateways, ...workers]) await expect.poll(() => readiness(member)).toBe(status);
}

/** A process's samples, by name and labels as Prometheus reads them. */
export async function scrape({ opsUrl }: StackProcess): Promise<Record<string, number>> {
  const text = await (await fetch(`${opsUrl}/metrics`)).text();
  return Object.fromEntries(
    [...text.matchAll(/^(\w\S*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
  );
}

/** What the processes logged as an error. A fault of Redis is expected, and must be none. */
export function loggedErrors({ gateways, workers }: AnyStack): string[] {
  return [...gateways, ...workers]
    .flatMap(({ logs }) => logs.split('\n'))
    .filter((line) => /^[^{]|"level":[56]0/.test(line));
}
