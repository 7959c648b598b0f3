import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { findBrowser, launchBrowser } from '../support/browser.ts';
import { startStack } from '../support/stack.ts';
import { request } from '../support/visitor.ts';

const browserPath = findBrowser();

let stack;
let url;
let document;
beforeAll(async () => {
  stack = await startStack({ workers: 0 });
  url = stack.gateways[0].url;
  document = (await request(`${url}/openapi.json`)).body;
});
afterAll(() => stack.stop());

test('the OpenAPI document is valid', async () => {
  expect(await new Validator().validate(document)).toEqual({ valid: true });
});

test('it describes every route of the protocol, with what it answers, and the frames of the socket', () => {
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ route: `${method} ${path}`, ...operation })),
  );
  const one = '/v1/conversations/{id}';
  expect(operations.map(({ route }) => route)).toEqual(
    expect.arrayContaining([
      'post /token',
      'get /refresh_token',
      'post /refresh_token',
      'get /test',
      'get /healthz',
      'get /readyz',
      'get /v1/session',
      'delete /v1/session',
      'get /v1/usage',
      'get /v1/models',
      'get /v1/users/{user_id}/usage',
      'delete /v1/users/{user_id}',
      'get /v1/conversations',
      'post /v1/conversations',
      `get ${one}`,
      `patch ${one}`,
      `delete ${one}`,
      `get ${one}/events`,
      `get ${one}/messages`,
      `post ${one}/messages`,
      `delete ${one}/messages`,
      `post ${one}/cancel`,
      `post ${one}/approvals`,
    ]),
  );
  const isDescribed = ({ summary, responses }) =>
    summary && (responses[204] || (responses[200] ?? responses[201] ?? responses[202]).content);
  expect(operations.filter((operation) => !isDescribed(operation))).toEqual([]);
  expect(Object.keys(document.components.schemas)).toEqual(
    expect.arrayContaining(['Command', 'ServerEvent']),
  );
});

test.runIf(browserPath)(
  'the reference loads from the gateway alone, over plain HTTP, and its requests work',
  async () => {
    const browser = await launchBrowser(browserPath);
    try {
      const page = await browser.newPage();
      page.setDefaultTimeout(0);
      const problems = [];
      page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
      page.on('pageerror', (error) => problems.push(error.message));
      page.on(
        'request',
        (sent) => sent.url().startsWith(url) || sent.url().startsWith('data:') || problems.push(sent.url()),
      );
      const response = await page.goto(`${url}/docs`);
      // Browsers exempt loopback from this directive, so only the header can show it.
      expect(response.headers()['content-security-policy']).not.toContain('upgrade-insecure-requests');

      await page.getByText('Start a session').waitFor();
      await page.getByText('Start a session').click();
      await page.getByRole('button', { name: 'Try it out' }).click();
      await page.getByRole('button', { name: 'Execute' }).click();
      await page.locator('.live-responses-table').waitFor();
      expect(await page.locator('.live-responses-table').innerText()).toContain('conversation_id');
      expect(problems).toEqual([]);
    } finally {
      await browser.close();
    }
  },
  // Swagger UI needs seconds of CPU to start, which a busy machine hands out slowly.
  120_000,
);
