import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { monitorOf } from '../support/redis-monitor.ts';
import { startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';

test('a turn costs Redis no more with 1,000 abandoned branches than with none', async () => {
  const stack = await startStack();
  onTestFinished(() => stack.stop());
  const redis = new Redis(stack.redis.url);
  onTestFinished(() => redis.disconnect());

  /** Twenty turns, each with that many abandoned versions. Returns how many fields the next turn reads or writes. */
  async function fieldsTouched(abandonedEach) {
    const ada = await Visitor.arrive(stack.gateways[0]);
    for (let turn = 0; turn < 20; turn++) {
      const id = `t${turn}`;
      await ada.post('Hello', { id, when_busy: 'interrupt' });
      for (let version = 0; version < abandonedEach; version++) {
        expect((await ada.post(undefined, { replaces: id, when_busy: 'interrupt' })).status).toBe(202);
      }
    }
    const socket = await ada.socket();
    await socket.ask('Settle the window');

    const monitor = await monitorOf(redis);
    const commands = [];
    monitor.on('monitor', (_time, words) => commands.push(words));
    await socket.ask('Measured');
    await redis.echo('end');
    await expect.poll(() => commands.some(([name]) => name === 'echo')).toBe(true);
    monitor.disconnect();
    socket.ws.close();
    return commands.filter(([, key]) => key?.endsWith(`${ada.conversationId}:turns`)).flat().length;
  }

  const plain = await fieldsTouched(0);
  expect(plain).toBeGreaterThan(0);
  expect(await fieldsTouched(50)).toBe(plain);
}, 120_000);
