import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import http from 'node:http';
import https from 'node:https';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';
import { afterAll, afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createCertificates } from '../../../e2e/support/certificates.ts';
import { createDispatcher } from '../src/models/http/dispatcher.ts';
import { PACED_SOCKET, paced } from '../src/models/http/pacer.ts';

const certificates = await createCertificates();
const [ca, cert, key] = await Promise.all(
  [certificates.authority.cert, certificates.server.cert, certificates.server.key].map((at) => readFile(at)),
);
afterAll(() => certificates.close());

// With the clock stopped, a resting socket wakes only when a test says so.
beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] }));
afterEach(() => {
  vi.advanceTimersByTime(100);
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

async function listen(server) {
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

function addLoad(requests) {
  for (let count = 0; count < requests; count++) paced(new Promise((end) => onTestFinished(() => end())));
}

describe.each(['http', 'https', 'a tunnel'])('over %s', (way) => {
  /** Returns `open`, which makes a request and gives both its ends. */
  async function setUp(socketOptions = PACED_SOCKET) {
    const server = way === 'http' ? http.createServer() : https.createServer({ cert, key });
    const port = await listen(server);
    for (const name of ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY']) {
      for (const spelling of [name, name.toLowerCase()]) vi.stubEnv(spelling, undefined);
    }
    if (way === 'a tunnel') {
      const proxy = http.createServer().on('connect', (_, socket) => {
        socket.write('HTTP/1.1 200 OK\r\n\r\n');
        pipeline(socket, connect({ port, host: '127.0.0.1', noDelay: true }), socket, () => {});
      });
      vi.stubEnv('HTTPS_PROXY', `http://127.0.0.1:${await listen(proxy)}`);
    }
    const dispatcher = createDispatcher({ ...socketOptions, ca });
    onTestFinished(() => dispatcher.destroy());

    return async function open() {
      const origin = `${way === 'http' ? 'http' : 'https'}://127.0.0.1:${port}`;
      const answer = dispatcher.request({ origin, path: '/', method: 'GET' });
      const [request, response] = await once(server, 'request');
      response.flushHeaders();
      const { body } = await answer;
      const stream = { response, socket: request.socket, text: '', pass, end };
      body.on('data', (bytes) => (stream.text += bytes)).on('error', () => {});
      async function pass(...pieces) {
        for (const piece of pieces) {
          response.write(piece);
          await once(body, 'data');
        }
      }
      async function end(last) {
        response.end(last);
        await once(body, 'end');
      }
      return stream;
    };
  }

  test('a quiet worker reads each token at once', async () => {
    const stream = await (await setUp())();
    addLoad(16);
    await stream.pass(...'abcdefgh');
    expect(stream.text).toBe('abcdefgh');
  });

  test('a busy one reads the opening at once, and the rest after a pause', async () => {
    const open = await setUp();
    addLoad(200);
    const stream = await open();
    await stream.pass('a', 'b');
    stream.response.write('c');
    const ended = stream.end('d');
    await (await open()).pass('This went through', 'in the meantime');
    expect(stream.text).toBe('ab');

    vi.advanceTimersByTime(50);
    await ended;
    expect(stream.text).toBe('abcd');
  });

  test('a request does not wait for the pause that the last one left', async () => {
    const open = await setUp();
    addLoad(200);
    const first = await open();
    await first.pass('a');
    await first.end('b');
    await new Promise(setImmediate);
    const second = await open();
    await second.pass('c', 'd');
    expect(second.socket).toBe(first.socket);
    expect(second.text).toBe('cd');
  });

  test('a socket between requests notices at once that its server hung up', async () => {
    const open = await setUp();
    addLoad(200);
    const first = await open();
    await first.pass('a');
    await first.end('b');
    await once(first.socket.end(), 'close');
    const second = await open();
    await second.pass('c');
    expect(second.text).toBe('c');
  });

  test('a fast model gets no pauses', async () => {
    const open = await setUp();
    addLoad(200);
    const stream = await open();
    await stream.pass(...Array(20).fill('x'.repeat(3000)));
    expect(stream.text).toHaveLength(60_000);
  });

  test('a flood is read in portions, between which the event loop turns', async () => {
    const stream = await (await setUp())();
    const flood = 'x'.repeat(4_000_000);
    const ended = stream.end(flood);
    let most = 0;
    while (stream.text.length < flood.length) {
      const before = stream.text.length;
      await new Promise(setImmediate);
      most = Math.max(most, stream.text.length - before);
    }
    await ended;
    expect(most).toBeLessThan(200_000);
  });

  test('other sockets are left alone', async () => {
    const stream = await (await setUp({}))();
    addLoad(200);
    await stream.pass(...'abcdefgh');
    expect(stream.text).toBe('abcdefgh');
  });
});
