import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { reduce } from '@turnwire/core/protocol';
import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { holdReply } from '../support/held-replies.ts';
import { createGate } from '../support/scripted-model.ts';
import { ARCHIVE_ALWAYS, startStack } from '../support/stack.ts';
import { Socket, Visitor } from '../support/visitor.ts';

let stack;
let redis;
let ada;
/** Ada on the second gateway, whose bytes to and from Redis pass through `tamper`. */
let elsewhere;
let tamper;

const relay = createServer({ noDelay: true }, (gateway) => {
  async function* pass(chunks) {
    for await (const chunk of chunks) {
      const bytes = chunk.toString('latin1');
      yield Buffer.from((await tamper?.(bytes)) ?? bytes, 'latin1');
    }
  }
  const server = connect({ host: '127.0.0.1', port: stack.redis.port, noDelay: true });
  pipeline(gateway, pass, server).catch(() => {});
  pipeline(server, pass, gateway).catch(() => {});
});

beforeAll(async () => {
  stack = await startStack({ gateways: 1, workers: 2 });
  redis = new Redis(stack.redis.url);
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  await stack.addGateway({ REDIS_URL: `redis://127.0.0.1:${relay.address().port}` });
});
beforeEach(async () => {
  ada = await Visitor.arrive(stack.gateways[0]);
  elsewhere = ada.via(stack.gateways[1]);
});
afterEach(() => {
  tamper = undefined;
  stack.model.script();
});
afterAll(async () => {
  redis.disconnect();
  await stack.stop();
  relay.close();
});

const logOf = async ({ conversationId }) => (await redis.keys(`*:${conversationId}:log`))[0];
const textOf = (socket) =>
  socket
    .ofType('reply.delta')
    .map(({ text }) => text)
    .join('');

/** Holds the second gateway's traffic with Redis from the first bytes that match. */
function holdTraffic(pattern) {
  const [reached, gate] = [createGate(), createGate()];
  tamper = async (bytes) => {
    if (!pattern.test(bytes)) return;
    reached.open();
    await gate.opened;
  };
  return { reached: reached.opened, release: gate.open };
}

describe('a cursor', () => {
  test('carries a client from gateway to gateway in mid-reply, with nothing lost, doubled or overtaken', async () => {
    let words = 0;
    let hops = 0;
    stack.model.script(async (reply) => {
      while (hops < 20) {
        reply.text(`${words++} `);
        await new Promise((resolve) => setTimeout(resolve, 2));
      }
    });
    const steady = await ada.socket();
    const seen = [...steady.frames];
    await ada.post('count', { id: 'p1' });
    for (; !seen.some(({ type }) => type === 'reply.finished'); hops++) {
      const socket = await (hops % 2 ? ada : elsewhere).socket(seen.at(-1).cursor);
      await (hops < 20 ? socket.frame((_frame, index) => index > 2) : socket.reply('p1'));
      socket.ws.terminate();
      expect(socket.frames[0]).toEqual({ type: 'resumed' });
      seen.push(...socket.frames.slice(1));
    }
    const reply = await steady.reply('p1');
    expect(seen).toEqual(steady.frames);
    expect(textOf(steady)).toBe(Array.from({ length: words }, (_, n) => `${n} `).join(''));
    expect(reply.text).toBe(textOf(steady));
  });

  test('of any event, in any turn, is followed by exactly the events after it', async () => {
    const socket = await ada.socket();
    for (const text of ['one', 'two']) await socket.ask(text);
    for (const [index, { cursor }] of socket.frames.entries()) {
      const again = await elsewhere.socket(cursor);
      const expected = [{ type: 'resumed' }, ...socket.frames.slice(index + 1)];
      await expect.poll(() => again.frames).toEqual(expected);
    }
  });

  test('resumes an event stream, from Last-Event-ID sooner than from the URL', async () => {
    const socket = await ada.socket();
    await socket.ask('one', { id: 'p1' });
    const [first, second] = socket.frames;
    for (const [headers, from] of [
      [{}, 1],
      [{ 'last-event-id': second.cursor }, 2],
    ]) {
      const events = await elsewhere.events(headers, first.cursor);
      await events.reply('p1');
      expect(events.frames).toEqual([{ type: 'resumed' }, ...socket.frames.slice(from)]);
    }
  });

  test('that the log cannot vouch for gets a snapshot, and live events after it', async ({ skip }) => {
    skip(ARCHIVE_ALWAYS, 'it edits the log in Redis');
    const stranger = await (await Visitor.arrive(stack.gateways[0])).socket();
    await stranger.ask('elsewhere');
    const socket = await ada.socket();
    await socket.ask('trimmed');
    const trimmed = socket.cursor;
    await socket.ask('kept');
    await redis.xdel(await logOf(ada), trimmed);
    const [time, count] = socket.cursor.split('-');

    const madeUp = [
      'nonsense',
      '0',
      '0-0',
      '-',
      '+',
      '$',
      '\0',
      '😀',
      '9'.repeat(2000),
      `${'9'.repeat(16)}-0`,
      `${'9'.repeat(30)}-0`,
    ];
    const nearMisses = [
      time,
      `0${time}-${count}`,
      `(${time}-${count}`,
      `${time}-${Number(count) + 1}`,
      `${time}-999`,
    ];
    const cursors = [trimmed, stranger.frames[1].cursor, ...madeUp, ...nearMisses];
    const returned = await Promise.all(cursors.map((cursor) => elsewhere.socket(encodeURIComponent(cursor))));
    const snapshot = { type: 'snapshot', cursor: socket.cursor, messages: socket.messages, has_more: false };
    const streamed = await elsewhere.events({ 'last-event-id': 'nonsense' });
    const seen = socket.frames.length;
    await socket.ask('live', { id: 'live' });
    for (const again of [...returned, streamed]) {
      await again.reply('live');
      expect(again.frames).toEqual([snapshot, ...socket.frames.slice(seen)]);
    }
  });

  test('from before a clear gets a snapshot, and the newest outlives the log', async ({ skip }) => {
    skip(ARCHIVE_ALWAYS, 'it edits the log in Redis');
    const socket = await ada.socket();
    await socket.ask('forgotten');
    const old = socket.cursor;
    await ada.http('DELETE', `${ada.path}/messages`);
    expect((await elsewhere.socket(old)).frames[0]).toMatchObject({ type: 'snapshot', messages: [] });

    await socket.ask('last');
    const newest = socket.cursor;
    expect(await redis.ttl(await logOf(ada))).toSatisfy((seconds) => seconds > 0 && seconds <= 60);
    await redis.del(await logOf(ada));
    await socket.ask('much later', { id: 'later' });
    const again = await elsewhere.socket(newest);
    await again.reply('later');
    expect(again.frames.slice(0, 2).map(({ type }) => type)).toEqual(['resumed', 'message.accepted']);
  });
});

describe('a snapshot', () => {
  test('in mid-reply holds the text so far and the queue, and the deltas after it add the rest', async () => {
    const { release } = await holdReply(stack.model, ada);
    await ada.post('waits', { id: 'p2' });
    const socket = await elsewhere.socket();
    expect(socket.messages).toMatchObject([
      { id: 'held' },
      { text: 'So far', status: 'streaming' },
      { id: 'p2' },
    ]);
    release();
    const finished = await socket.event('reply.finished');
    const addedUp = socket.frames.slice(0, socket.frames.indexOf(finished)).reduce(reduce, []);
    expect([addedUp[1].text, finished.message.text]).toEqual([
      'So far, and the rest',
      'So far, and the rest',
    ]);
  });

  test('of a long chat holds its newest turns, and says that there are more', async () => {
    const socket = await ada.socket();
    await Promise.all(Array.from({ length: 30 }, (_, n) => socket.ask(`prompt ${n}`)));
    expect((await elsewhere.socket()).frames[0]).toMatchObject({
      messages: socket.messages.slice(-50),
      has_more: true,
    });
  });

  test('keeps the text of a reply that failed', async () => {
    const socket = await ada.socket();
    stack.model.script(async (reply) => {
      reply.text('Half of it');
      await socket.event('reply.delta');
      reply.event({ error: { message: 'Out of credit', code: 'insufficient_quota' } });
    });
    await socket.ask('try');
    expect((await elsewhere.socket()).messages[1]).toMatchObject({
      text: 'Half of it',
      status: 'failed',
      error: { code: 'model_quota' },
    });
  });

  test('gives a plain socket the replies that it missed, each once', async ({ skip }) => {
    skip(ARCHIVE_ALWAYS, 'it edits the log in Redis');
    const [socket, plain] = await Promise.all([ada.socket(), elsewhere.plainSocket()]);
    plain.send('seen');
    await plain.frame(() => true);
    stack.gateways[1].kill('SIGSTOP');
    try {
      await redis.client('KILL', 'TYPE', 'pubsub');
      for (const text of ['missed', 'missed too']) await socket.ask(text);
      await redis.del(await logOf(ada));
    } finally {
      stack.gateways[1].kill('SIGCONT');
    }
    await plain.frame(({ msg }) => msg === 'Echo: missed too');
    await socket.ask('live');
    await plain.frame(({ msg }) => msg === 'Echo: live');
    expect(plain.frames.map(({ msg }) => msg.slice(6))).toEqual(['seen', 'missed', 'missed too', 'live']);
  });
});

describe('nothing is lost', () => {
  test('of frames that are sent while the token is checked', async () => {
    const traffic = holdTraffic(/:session:/);
    const socket = await Socket.open(elsewhere.socketUrl());
    const texts = Array.from({ length: 10 }, (_, n) => `early ${n}`);
    const replies = Promise.all(texts.map((text) => socket.ask(text)));
    await traffic.reached;
    traffic.release();
    await replies;
    expect(socket.frames[0].type).toBe('snapshot');
    expect(socket.ofType('message.accepted').map(({ message }) => message.text)).toEqual(texts);
  });

  test('of tokens that come before the subscription is confirmed', async () => {
    const steady = await ada.socket();
    const traffic = holdTraffic(/ssubscribe/i);
    const socket = await Socket.open(elsewhere.socketUrl(steady.cursor));
    await traffic.reached;
    await steady.ask('quick', { id: 'p1' });
    expect(socket.frames).toEqual([]);
    traffic.release();
    await socket.reply('p1');
    expect(socket.frames.slice(1)).toEqual(steady.frames.slice(1));
  });

  test.each(['reply.delta', 'reply.finished'])('where pub/sub drops a %s', async (type) => {
    const [steady, socket] = await Promise.all([ada.socket(), elsewhere.socket()]);
    let dropped = 0;
    // News under another channel's name is news that nobody hears.
    tamper = (bytes) =>
      bytes.includes('smessage') && bytes.includes(type) && ++dropped
        ? bytes.replaceAll(':c:', ':x:')
        : bytes;
    (await holdReply(stack.model, ada, steady)).release();
    await Promise.all([steady.reply('held'), socket.reply('held')]);
    expect(dropped).toBeGreaterThan(0);
    expect(socket.frames).toEqual(steady.frames);
  });

  test('where Redis drops the subscribers in mid-reply', async () => {
    const socket = await elsewhere.socket();
    const { release } = await holdReply(stack.model, ada, socket);
    expect(await redis.client('KILL', 'TYPE', 'pubsub')).toBeGreaterThan(0);
    release();
    await socket.reply('held');
    expect(textOf(socket)).toBe('So far, and the rest');
  });

  test('to an event that is larger than Redis lets a subscriber buffer', async () => {
    await redis.config('SET', 'client-output-buffer-limit', 'pubsub 256kb 0 0');
    const socket = await ada.socket();
    const huge = '語'.repeat(400_000);
    stack.model.script((reply) => reply.text(huge));
    const subscribers = async () => (await redis.client('LIST', 'TYPE', 'pubsub')).match(/^id=\d+/gm);
    const before = await subscribers();
    expect((await socket.ask('a lot')).text === huge && textOf(socket) === huge).toBe(true);
    expect(await subscribers()).toEqual(expect.arrayContaining(before));
  });

  test('or added, when a worker that was replaced writes on', async () => {
    const socket = await ada.socket();
    const { release } = await holdReply(stack.model, ada, socket);
    const frozen = [...stack.workers];
    for (const worker of frozen) worker.kill('SIGSTOP');
    release();
    const successor = createGate();
    stack.model.script(async (reply) => {
      reply.text('Anew');
      await successor.opened;
    });
    await stack.addWorker({ LEASE_MS: 1000 });
    await socket.frame(({ text }) => text === 'Anew');

    // A worker that has drained has done all that it was going to do.
    for (const worker of frozen) for (const signal of ['SIGCONT', 'SIGTERM']) worker.kill(signal);
    await Promise.all(frozen.map(({ exited }) => exited));
    successor.open();
    expect((await socket.reply('held')).text).toBe('Anew');
    expect(textOf(socket)).toBe('So farAnew');
  });
});
