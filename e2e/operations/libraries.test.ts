import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startStack } from '../support/stack.ts';
import { Visitor } from '../support/visitor.ts';

const OF_FEATURES = [
  '@ag-ui+core',
  '@modelcontextprotocol+sdk',
  '@opentelemetry+sdk-trace',
  'aws4fetch',
  'bullmq',
  'jiti',
  'jose',
  'pg',
  'sharp',
  'standardwebhooks',
  'unpdf',
];

/** The bundle's chunks say which package each of their parts comes from. */
function loadedBy({ logs }) {
  const code = [...logs.matchAll(/Storing (file:\S+)/g)].map(([, url]) => url + readFileSync(new URL(url)));
  return OF_FEATURES.filter((name) => code.some((text) => text.includes(`node_modules/.pnpm/${name}@`)));
}

test('a process loads no library for a feature that is off', async () => {
  const stack = await startStack({ env: { NODE_DEBUG: 'esm' } });
  onTestFinished(stack.stop);
  const socket = await (await Visitor.arrive(stack.gateways[0])).socket();
  expect(await socket.ask('Hello')).toMatchObject({ status: 'completed' });
  expect([...stack.gateways, ...stack.workers].map(loadedBy)).toEqual([[], []]);

  // With features on, the same method finds their libraries.
  const worker = await stack.addWorker({
    WEBHOOK_URL: `${stack.model.url}/unused`,
    WEBHOOK_SECRET: btoa('a secret for this test'),
    OTEL_EXPORTER_OTLP_ENDPOINT: stack.model.url,
  });
  await expect
    .poll(() => loadedBy(worker))
    .toEqual(expect.arrayContaining(['@opentelemetry+sdk-trace', 'bullmq', 'standardwebhooks']));
});
