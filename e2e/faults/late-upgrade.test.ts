import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { startFaultStack } from '../support/faults.ts';

test('a WebSocket handshake that ends as a gateway stops listening does not hold up its drain', async () => {
  const stack = await startFaultStack({ workers: 0, env: { DRAIN_SECONDS: 1 } });
  const [gateway] = stack.gateways;
  const socket = connect(Number(new URL(gateway.url).port), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  // The answer to the first request shows that the start of the second has been read.
  socket.write('GET /healthz HTTP/1.1\r\nHost: a\r\n\r\nGET /chat HTTP/1.1\r\nHost: a\r\n');
  await once(socket, 'data');

  gateway.kill('SIGTERM');
  await expect.poll(() => fetch(gateway.url).catch(({ cause }) => cause.code)).toBe('ECONNREFUSED');
  socket.write('Connection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
  expect(await gateway.exited).toBe(0);
});
