import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig } from 'vitest/config';

const fromTests = (name: string): string =>
  fileURLToPath(new URL(`e2e/node_modules/${name}`, import.meta.url));

/** These start whole fleets, other servers or other builds. `npm run test:long` runs them. */
const LONG = [
  'bench/test/*.test.ts',
  'e2e/archive/*.test.ts',
  'e2e/chaos/chaos.test.ts',
  'e2e/examples/examples.test.ts',
  'e2e/faults/{cluster,redis,replicas,tls-acl}.test.ts',
  'e2e/files/{lifetime,upload-load}.test.ts',
  'e2e/models/llama*.test.ts',
  'e2e/operations/{compose,proxy,upgrade}.test.ts',
  'e2e/owners/{capped-gateway,stale-sockets}.test.ts',
];

export default defineConfig({
  // AI_SDK=7 puts that version in the place of 6. It needs Node 22 or newer.
  resolve: {
    alias:
      process.env.AI_SDK === '7' ? { ai: fromTests('ai7'), '@ai-sdk/react': fromTests('ai7-react') } : {},
  },
  test: {
    globalSetup: 'e2e/support/global-setup.ts',
    // The tests mostly wait for other processes, so they need no core kept free.
    maxWorkers: '100%',
    testTimeout: 30_000,
    hookTimeout: 30_000,
    projects: [
      { extends: true, test: { name: 'main', exclude: [...defaultExclude, ...LONG] } },
      { extends: true, test: { name: 'long', include: LONG } },
    ],
    expect: { poll: { timeout: 10_000, interval: 20 } },
  },
});
