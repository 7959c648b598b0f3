import { afterAll, beforeAll, expect, test } from 'vitest';
import { startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';

let stack;
beforeAll(async () => {
  stack = await startStack({ gateways: 3, workers: 0, env: { MAX_SOCKETS_PER_OWNER: 2 } });
});
afterAll(() => stack.stop());

/** A stream that is let in stays open. */
const isLetIn = async (visitor) => (await visitor.events()).response.ok;

test("a killed gateway's sockets stop counting before their holds run out, and a living one's go on", async () => {
  const [killed, living, other] = stack.gateways;
  const ada = await Visitor.arrive(other);
  // The living gateway's first sign of life is the older one, so only a later one can keep its socket counted.
  await ada.via(living).socket();
  await ada.via(killed).socket();
  expect(await isLetIn(ada)).toBe(false);

  killed.kill('SIGKILL');
  await expect.poll(() => isLetIn(ada), { timeout: 45_000, interval: 500 }).toBe(true);
  expect(await isLetIn(ada)).toBe(false);
}, 60_000);
