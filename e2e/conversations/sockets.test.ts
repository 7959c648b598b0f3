import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:net';
import { MAX_PROMPT_BYTES } from '@turnwire/core/protocol';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { holdReply } from '../support/held-replies.ts';
import { startStack } from '../support/stack.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

let stack;
let ada;
/** A gateway that lets a reader fall behind by little, and one that probes each second. */
let tight;
let probing;
beforeAll(async () => {
  stack = await startStack({ gateways: 0, workers: 2, env: { OPS_PORT: 0, HISTORY_MAX_MESSAGES: 0 } });
  [tight, probing] = await Promise.all([
    stack.addGateway({ SOCKET_BUFFER_BYTES: 65_536, HEARTBEAT_SECONDS: 3600 }),
    stack.addGateway({ HEARTBEAT_SECONDS: 1 }),
  ]);
});
beforeEach(async () => {
  ada = await Visitor.arrive(tight);
});
afterEach(() => stack.model.script());
afterAll(() => stack.stop());

async function meter({ opsUrl }, name) {
  const lines = (await (await fetch(`${opsUrl}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `))?.split(' ')[1] ?? 0);
}
const dropped = (gateway, reason) => meter(gateway, `turnwire_sockets_dropped_total{reason="${reason}"}`);

async function unreadEvents({ url, path, token }, after = '') {
  const [response] = await once(get(`${url}${path}/events?token=${token}&after=${after}`), 'response');
  return response;
}

/** Logs about 1 MB for each turn: a few of them are more than the kernel buffers for a socket. */
async function talkAtLength(visitor, turns) {
  stack.model.script((reply) => reply.text('x'.repeat(500_000)));
  for (let turn = 0; turn < turns; turn++) {
    const { id } = (await visitor.post('go on')).body;
    const newest = async () =>
      (await visitor.http('GET', `${visitor.path}/messages?limit=1`)).body.messages[0];
    await vi.waitFor(
      async () => expect(await newest()).toMatchObject({ reply_to: id, status: 'completed' }),
      20_000,
    );
  }
}

describe('heartbeats', () => {
  test('drop a socket that does not answer, and keep idle ones that do', async () => {
    const visitor = ada.via(probing);
    const alive = await visitor.socket();
    const stream = await unreadEvents(visitor);
    let streamed = '';
    stream.on('data', (chunk) => {
      streamed += chunk;
    });
    const dead = await visitor.socket(undefined, { autoPong: false });

    expect((await dead.closed).code).toBe(1006);
    await expect.poll(() => streamed.match(/^: heartbeat$/gm)?.length).toBeGreaterThan(2);
    alive.send({ type: 'heartbeat' });
    expect(await alive.event('heartbeat')).toEqual({ type: 'heartbeat' });
    expect(await dropped(probing, 'dead')).toBe(1);
    alive.ws.close();
    stream.destroy();
  });
});

describe('a reader', () => {
  test('that stalls is dropped, on a socket or an event stream, and resumes with nothing lost', async () => {
    const socket = await ada.socket();
    const { cursor } = socket;
    socket.ws.pause();
    const stream = await unreadEvents(ada);
    while ((await dropped(tight, 'slow')) < 2) await talkAtLength(ada, 1);
    stream.destroy();
    socket.ws.resume();
    expect((await socket.closed).code).toBe(1006);

    const last = (await ada.history()).at(-1).reply_to;
    const [rest, whole] = await Promise.all([ada.socket(socket.cursor), ada.socket(cursor)]);
    await Promise.all([rest.reply(last), whole.reply(last)]);
    const cursors = ({ frames }) => frames.slice(1).map((frame) => frame.cursor);
    expect([...cursors(socket), ...cursors(rest)]).toEqual(cursors(whole));
  });

  test('is not dropped by the events that queue behind a large snapshot', async () => {
    await holdReply(stack.model, ada);
    // JSON makes six bytes of each NUL, so these fill the queue's 5 MiB.
    for (let n = 0; n < 7; n++) expect((await ada.post('\0'.repeat(MAX_PROMPT_BYTES))).status).toBe(202);
    const slow = await Socket.open(ada.socketUrl());
    slow.ws.pause();
    const quick = await ada.socket();
    await ada.http('PATCH', ada.path, { title: 'Renamed' });
    await quick.event('conversation.updated');
    slow.ws.resume();
    await slow.event('conversation.updated');
    expect(slow.messages).toHaveLength(9);
    await ada.http('DELETE', ada.path);
  });
});

describe('a replay of many times the buffer', () => {
  let talker;
  let cursor;
  beforeAll(async () => {
    talker = await Visitor.arrive(tight);
    ({ cursor } = (await talker.http('GET', `${talker.path}/messages`)).body);
    await talkAtLength(talker, 12);
    stack.model.script();
  });

  test("goes at its reader's pace, while a flood from that reader waits outside the gateway", async () => {
    const slow = await Socket.open(talker.socketUrl(cursor));
    slow.ws.pause();
    const frame = JSON.stringify({ type: 'heartbeat', padding: 'x'.repeat(1_000_000) });
    let taken = 0;
    const flood = (async () => {
      for (; taken < 64; taken++) await new Promise((resolve) => slow.ws.send(frame, resolve));
    })();
    // Each request gives the gateway a turn of its event loop, in which it could have read on.
    for (let before = -1; taken > before; ) {
      before = taken;
      for (let n = 0; n < 30; n++) await request(`${tight.url}/healthz`);
    }
    expect(taken).toBeLessThan(64);

    slow.ws.resume();
    await flood;
    await slow.event('heartbeat', 64);
    expect(slow.ofType('reply.finished')).toHaveLength(12);
  });

  test('ends at the heartbeat where its reader has stopped for good', async () => {
    const before = await dropped(probing, 'dead');
    const stream = await unreadEvents(talker.via(probing), cursor);
    await expect.poll(() => dropped(probing, 'dead')).toBe(before + 1);
    await expect.poll(() => meter(probing, 'turnwire_sockets')).toBe(0);
    stream.destroy();
  });
});

test("a flood of frames on one socket does not hold up another's reply", async () => {
  const [flooder, other] = await Promise.all([ada.socket(), ada.socket()]);
  const sendPrompt = ({ ws }, id) =>
    new Promise((sent) => ws.send(JSON.stringify({ type: 'send', id, text: id }), sent));

  // The gateway wakes to find all of it waiting, with the flood in front and small enough for one read.
  tight.kill('SIGSTOP');
  flooder.ws._socket.cork();
  for (let n = 0; n < 1000; n++) flooder.send({ type: 'heartbeat' });
  process.nextTick(() => flooder.ws._socket.uncork());
  await sendPrompt(flooder, 'behind-the-flood');
  await sendPrompt(other, 'beside-the-flood');
  tight.kill('SIGCONT');

  await flooder.reply('behind-the-flood');
  const answered = flooder.ofType('reply.finished').map(({ message }) => message.reply_to);
  expect(answered).toEqual(['beside-the-flood', 'behind-the-flood']);
  expect(flooder.ofType('heartbeat')).toHaveLength(1000);
});

test('upgrades that are refused or reset leave nothing open, and the gateway serves on', async () => {
  function upgrade(path, key = 'dGhlIHNhbXBsZSBub25jZQ==') {
    const socket = connect({ host: '127.0.0.1', port: Number(new URL(probing.url).port) }).on(
      'error',
      () => {},
    );
    const headers = `Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${key}`;
    return new Promise((resolve) =>
      socket.write(`GET ${path} HTTP/1.1\r\nHost: gateway\r\n${headers}\r\n\r\n`, () => resolve(socket)),
    );
  }
  const paths = [
    `/chat?token=${ada.token}`,
    `${ada.path}/socket?token=${ada.token}`,
    '/chat',
    '/nothing',
    '/%ff',
  ];
  for (let round = 0; round < 10; round++) for (const path of paths) (await upgrade(path)).resetAndDestroy();
  for (const [path, key] of [['/nothing'], ['/%ff'], ['/chat', 'a bad key'], ['/test']]) {
    const socket = (await upgrade(path, key)).resume();
    await expect.poll(() => socket.closed, { message: path }).toBe(true);
  }

  await expect.poll(() => meter(probing, 'turnwire_sockets')).toBe(0);
  expect((await (await ada.via(probing).socket()).ask('still there?')).status).toBe('completed');
});
