import { setImmediate as settle } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Quarantine } from '../src/scheduling/quarantine.ts';

test('last attempts run one after another, each once, however often they are offered', async () => {
  const quarantine = new Quarantine(3);
  const [started, ends] = [[], []];
  const offer = (name, takeovers) =>
    quarantine.admit(name, takeovers, () => new Promise((end) => [started.push(name), ends.push(end)]));

  const done = [offer('a', 3), offer('b', 3), offer('c', 3), offer('b', 3), offer('d', 2), offer('d', 2)];
  expect(started).toEqual(['a', 'd']);
  for (const end of ends) {
    end();
    await settle();
  }
  await Promise.all(done);
  expect(started).toEqual(['a', 'd', 'b', 'c']);
});
