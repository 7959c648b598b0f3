import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { createSession } from '../../packages/client/src/index.ts';
import { findBrowser, launchBrowser } from '../support/browser.ts';
import { createProject, pack } from '../support/packed.ts';
import { startRedis } from '../support/redis-server.ts';
import { pausedReply, startScriptedModel } from '../support/scripted-model.ts';
import { runTurnwire } from '../support/turnwire-process.ts';

const SLOW = 120_000;
const PATIENT = { timeout: 30_000 };
const chromium = findBrowser();
let model;

beforeAll(async () => {
  [model] = await Promise.all([startScriptedModel(), pack()]);
}, SLOW);
afterAll(() => model.close());

/** Copies an example out of the tarball, gives it only the packages that it declares, and checks its types. */
async function install(name) {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(`examples/${name}/package.json`, 'utf8'));
  const project = await createProject(
    Object.keys({ ...manifest.dependencies, ...dependencies, ...devDependencies }),
  );
  cpSync(join(project.installed, 'examples', name), project.dir, { recursive: true });
  expect(await project.tsc()).toBe('');

  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  project.write(
    '.env',
    `REDIS_URL=${redis.url}\nOPENAI_BASE_URL=${model.url}\nOPENAI_API_KEY=key\nMODEL=scripted`,
  );
  async function launch(command, env = {}) {
    const child = project.launch([command], env);
    return Object.assign(child, await child.ready);
  }
  return { ...project, launch };
}

/** Kills the worker that has written `Half`, and has another finish the reply. */
async function askThroughKill(name, prompt) {
  const { launch } = await install(name);
  const [{ url }, first] = await Promise.all([launch('gateway'), launch('worker')]);
  const chat = (await createSession({ url, name: 'Ada' })).open();
  onTestFinished(() => chat.close());
  const reply = chat.send(prompt);
  await expect.poll(() => reply.message?.text, PATIENT).toBe('Half');
  first.kill('SIGKILL');
  const second = await launch('worker');
  return { message: await reply.finished, logs: first.logs + second.logs };
}

const half = pausedReply('Half').script;
const whole = (reply) => {
  reply.text('Half', ' and', ' the rest');
  reply.finish('stop', { input: 1000, output: 500 });
};

test('the AI SDK agent books once through a killed worker', { timeout: SLOW }, async () => {
  const book = (reply) => reply.toolCall('book_table', { day: '2030-05-01', people: 2 });
  model.script(book, half, book, whole);
  const { message, logs } = await askThroughKill('ai-sdk-agent', 'A table for two');

  expect(message).toMatchObject({
    text: 'Half and the rest',
    tool_calls: [{ name: 'book_table', status: 'completed', result: { reference: expect.any(String) } }],
  });
  expect(message.usage.output_tokens).toBeGreaterThanOrEqual(500);
  expect(logs.match(/Booked a table/g)).toHaveLength(1);
});

test('the LangGraph agent opens one ticket through a killed worker', { timeout: SLOW }, async () => {
  model.script(half, whole);
  const { message, logs } = await askThroughKill('langgraph-agent', 'My printer is on fire');

  expect(message.text).toBe('Half and the rest');
  expect(message.usage.output_tokens).toBeGreaterThanOrEqual(500);
  expect(message.usage.output_tokens).toBeLessThan(1000);
  const tickets = logs.match(/(?<=Opened )ticket \d+/g);
  expect(tickets).toHaveLength(1);
  expect(model.requests.at(-1).body.messages).toMatchObject([
    { content: expect.stringContaining(tickets[0]) },
    { role: 'user', content: 'My printer is on fire' },
  ]);
});

test.skipIf(!chromium)('the app does what the tutorial says, in a browser', { timeout: SLOW }, async () => {
  const app = await install('react-app');
  expect(await app.node('node_modules/vite/bin/vite.js', 'build')).not.toHaveProperty('code');
  const server = runTurnwire([], app.dir, { PORT: 0 }, 'server.ts', ['--import', 'tsx', '--env-file=.env']);
  onTestFinished(() => server.kill('SIGKILL'));
  const printed = async (pattern) => {
    await expect.poll(() => server.logs, PATIENT).toMatch(pattern);
    return pattern.exec(server.logs)[1];
  };
  const browser = await launchBrowser(chromium);
  onTestFinished(() => browser.close());
  const [url, first, page] = await Promise.all([
    printed(/shop is at (\S+)\n/),
    app.launch('worker'),
    browser.newPage(),
  ]);
  const lastMessage = () => page.locator('article').last().innerText();
  async function say(text) {
    await page.getByLabel('Message').fill(text);
    await page.keyboard.press('Enter');
  }

  await page.goto(url);
  await page.getByLabel('Email').fill('ada@example.com');
  await page.keyboard.press('Enter');
  const link = await printed(/ada@example.com: (\S+)\n/);
  await page.goto(link);
  expect((await fetch(link)).status).toBe(401);
  expect((await fetch(`${url}/chat/v1/session`)).status).toBe(401);

  model.script(
    (reply) => reply.toolCall('set_theme', { theme: 'dark' }),
    (reply) => reply.text('Three days.'),
  );
  await say('Go dark. How long does delivery take?');
  await expect.poll(lastMessage, PATIENT).toMatch(/set_theme: completed\s+Three days\./);
  expect(await page.evaluate('document.documentElement.style.colorScheme')).toBe('dark');
  const [system, ...rest] = model.requests.at(-1).body.messages;
  expect(system.content).toContain('Delivery takes three days');
  expect(system.content).not.toContain('refund');
  expect(rest.at(-1).content).toContain('The page is now dark.');
  first.kill();
  await first.exited;

  const slow = { TURNWIRE_CONFIG: 'slow.config.ts' };
  const doomed = await app.launch('worker', slow);
  // So many that the reply cannot end before the kill.
  await say('1000 cups');
  await expect.poll(lastMessage, PATIENT).toContain('Cup 1,');
  doomed.kill('SIGKILL');
  const heir = await app.launch('worker', slow);
  await page.reload();
  await expect.poll(lastMessage, PATIENT).toContain(`process ${heir.pid}`);
  const cups = (await lastMessage()).trim().split('\n');
  expect(cups[0]).toBe(`Cup 1, brewed by process ${doomed.pid}`);
  expect(cups.map((line) => Number(/\d+/.exec(line)))).toEqual(cups.map((_, index) => index + 1));
});
