import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createSession } from '@turnwire/client';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { CHAT_CONFIG, pauseNextReply, refund } from '../support/chat-scripts.ts';
import { cite, draw } from '../support/client-files.ts';
import { freePort } from '../support/redis-server.ts';
import { sampleImage, sampleZip } from '../support/sample-files.ts';
import { echo } from '../support/scripted-model.ts';
import { type Stack, startStack } from '../support/stack.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BIN = `${ROOT}bin/turnwire.js`;
let stack: Stack;
let url: string;

beforeAll(async () => {
  stack = await startStack({ env: { TURNWIRE_CONFIG: CHAT_CONFIG } });
  url = stack.gateways[0].url;
});
afterAll(() => stack?.stop());
beforeEach(() => stack.model.script(refund));

/** Without `input`, stdin stays open, as it does under many a parent process. */
function run([command, ...args]: string[], input?: string, cwd = ROOT) {
  const child = spawn(command, args, { cwd, env: { PATH: process.env.PATH, TERM: 'xterm', NO_COLOR: '1' } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  if (input !== undefined) child.stdin.end(input);
  return { child, output, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

const node = process.execPath;
const chat = (args: string[], input?: string) =>
  run([node, BIN, 'chat', '--url', url, ...args], input, stack.dir);

describe('the examples and the manual', () => {
  test('examples/client.mjs', async () => {
    const result = await run([node, 'examples/client.mjs', url], 'One\nTwo\n').ended;
    expect(result).toEqual({ code: 0, stdout: 'Echo: One\nEcho: Two\n', stderr: '' });
  });

  test('examples/plain-socket.mjs', async () => {
    const prompt = 'Hello over the plain socket';
    expect(await run([node, 'examples/plain-socket.mjs', url]).ended).toMatchObject({
      code: 0,
      stdout: `Echo: ${prompt}\nHuman: ${prompt}\nBot: Echo: ${prompt}\n`,
    });
  });

  test('examples/curl-sse.sh', async () => {
    const { code, stdout } = await run(['bash', 'examples/curl-sse.sh', url]).ended;
    const events = [...stdout.matchAll(/^data: ?(.+)$/gm)].map(([, data]) => JSON.parse(data));
    expect(code).toBe(0);
    expect(events[0]).toEqual({ type: 'resumed' });
    expect(events.at(-1)).toMatchObject({
      type: 'reply.finished',
      message: { text: 'Echo: Hello from curl' },
    });
  });

  test('the code of docs/client.md', async () => {
    const blocks = readFileSync(`${ROOT}/docs/client.md`, 'utf8').matchAll(/^```js\r?\n(.*?)^```/gms);
    const bodies = [...blocks].map(
      ([, code]) => `{${code.replace(/^import (.*) from (.*);/, 'const $1 = await import($2);')}}`,
    );
    const program = bodies.join('\n').replaceAll('http://127.0.0.1:3500', url);
    const { code, stdout, stderr } = await run([node, '--input-type=module'], program).ended;
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toMatch(
      /^Echo: Hello.*Lisbon.*a story completed \d+.*open Echo: Goodbye\n.*Approving refund_order.*\nnull 0\n$/s,
    );
  });
});

describe('turnwire chat in a pipe', () => {
  test.each([
    [['Hello', 'there'], undefined, 'Echo: Hello there\n'],
    [[], 'Two\nlines 🌍\n', 'Echo: Two\nlines 🌍\n'],
    [['Review:', '-'], '  a diff\n', 'Echo: Review:\n\n  a diff\n'],
  ])('%j with the input %j prints the reply alone', async (args, input, stdout) => {
    expect(await chat(args, input).ended).toMatchObject({ code: 0, stdout });
  });

  test('prints a reply that started again once', async () => {
    stack.model.script(
      (reply) => {
        reply.text('A false start');
        reply.cut();
      },
      (reply) => reply.text('The reply'),
    );
    expect(await chat(['Hello']).ended).toMatchObject({ code: 0, stdout: 'The reply\n' });
  });

  test('ends quietly when its reader has left', async () => {
    const { child, ended } = chat(['Hello']);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: expect.not.stringContaining('EPIPE') });
  });

  test('prints structured output as JSON', async () => {
    stack.model.script((reply) => reply.text('{ "city": "Lisbon" }'));
    const result = await chat(['--agent', 'extractor', 'Where?']).ended;
    expect(result).toMatchObject({ code: 0, stdout: '{"city":"Lisbon"}\n' });
  });

  test('declines a call that nobody can approve', async () => {
    const { code, stdout, stderr } = await chat(['Refund it']).ended;
    expect(code).toBe(0);
    expect(stdout).toContain('Not refunded.');
    expect(stderr).toMatch(/refund_order \{"order":"1042"\}.*Declining/s);
  });

  test('says what went wrong, in its exit code too', async () => {
    stack.model.script((reply) => reply.fail(401));
    const cases = [
      [['Hello'], 1, 'model_auth'],
      [['--token', 'unknown', 'Hello'], 1, 'expired'],
      [['--url', `http://127.0.0.1:${await freePort()}`, 'Hello'], 1, 'turnwire start'],
      [['--colour'], 2, '--colour'],
      [[], 2, 'empty'],
    ] as const;
    for (const [args, code, cause] of cases) {
      expect(await chat([...args], '').ended).toEqual({
        code,
        stdout: '',
        stderr: expect.stringContaining(cause),
      });
    }
  });

  test('SIGINT cancels the turn, and keeps its text', async () => {
    const session = await createSession({ url, name: 'Ada' });
    const lastMessage = async () =>
      (await session.listMessages(session.info.conversation_id)).messages.at(-1);
    pauseNextReply(stack.model);
    const { child, ended } = chat(['--token', session.token, 'Hello']);
    await expect.poll(lastMessage).toMatchObject({ text: 'First half.' });
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ code: 130, stdout: 'First half.\n' });
    expect(await lastMessage()).toMatchObject({ status: 'cancelled' });
  });
});

describe('turnwire chat with files', () => {
  let dir: string;
  const chatIn = (args: string[], input = '') =>
    run([node, BIN, 'chat', '--url', url, ...args], input, dir).ended;

  beforeEach(async () => {
    dir = mkdtempSync(join(stack.dir, 'files-'));
    writeFileSync(join(dir, '議事録 1.txt'), 'The code is 4711.');
    writeFileSync(join(dir, 'photo.png'), await sampleImage());
  });

  test('--file attaches each, and needs no prompt', async () => {
    stack.model.script((reply) => reply.text('Seen.'));
    const result = await chatIn(['--file', '議事録 1.txt', '--file', join(dir, 'photo.png')]);
    expect(result).toMatchObject({ code: 0, stdout: 'Seen.\n' });
    expect(JSON.stringify(stack.model.requests.at(-1).body)).toMatch(/議事録 1\.txt.*4711.*data:image\/png/);
  });

  test.each([
    ['gone\x1b[2J.txt', 2, /^Cannot read gone\[2J\.txt: no such file/],
    ['a.zip', 1, /^Cannot attach a\.zip: .*\(unsupported_file\)\n$/],
  ])('%j is named, and nothing is asked', async (path, code, cause) => {
    writeFileSync(join(dir, 'a.zip'), sampleZip());
    const asked = stack.model.requests.length;
    const result = await chatIn(['--file', '議事録 1.txt', '--file', path, 'Look']);
    expect(result).toEqual({ code, stdout: '', stderr: expect.stringMatching(cause) });
    expect(stack.model.requests).toHaveLength(asked);
  });

  test('lists sources as plain lines, and saves an image over nothing', async () => {
    const image = await sampleImage('png', { width: 20 });
    writeFileSync(join(dir, 'image-1.png'), 'Mine');
    symlinkSync('elsewhere', join(dir, 'image-2.png'));
    stack.model.script((reply) => {
      reply.text('Here.');
      cite(reply, 'https://example.com/a', 'A\x1b]0;title\x07\n[2] \u202eB');
      draw(reply, image);
    });
    const { code, stdout, stderr } = await chatIn(['Draw']);
    expect([code, stdout]).toEqual([0, 'Here.\n']);
    expect(stderr).toContain('[1] A]0;title [2] B: https://example.com/a\nSaved image-3.png\n');
    expect(readFileSync(join(dir, 'image-3.png'))).toEqual(image);
    expect([readFileSync(join(dir, 'image-1.png'), 'utf8'), readdirSync(dir).length]).toEqual(['Mine', 5]);
  });

  test('says which file the model could not read', async () => {
    const { code, stderr } = await chatIn(['--model', 'deep', '--file', 'photo.png', 'Look']);
    expect([code, stderr]).toEqual([0, expect.stringContaining('photo.png: the model cannot read')]);
  });
});

// util-linux's `script` provides the terminal. Other systems' takes other arguments.
describe.runIf(process.platform === 'linux')('turnwire chat in a terminal', () => {
  function openTerminal(args: string) {
    const command = `exec '${node}' '${BIN}' chat ${args}`;
    const { child, output, ended } = run(['script', '-qec', command, '/dev/null'], undefined, stack.dir);
    async function type(keys: string, expected: RegExp) {
      const start = output.stdout.length;
      child.stdin.write(keys);
      await expect.poll(() => output.stdout.slice(start)).toMatch(expected);
    }
    return { child, output, ended, type };
  }

  test('attaches, asks for approval, takes a paste, stops, and prints no control codes', async () => {
    writeFileSync(join(stack.dir, 'notes.txt'), 'The code is 4711.');
    const { child, output, ended, type } = openTerminal(`--url ${url} --file notes.txt`);
    await expect.poll(() => output.stdout).toContain('› [notes.txt]');

    stack.model.script((reply) => reply.text('Seen.'), refund);
    await type('Discarded\x03', /Discarded.*\n.*› \[notes\.txt]/s);
    await type('\r', /Seen\..*› (?!\[)/s);
    expect(JSON.stringify(stack.model.requests.at(-1).body)).toContain('4711');

    await type('Refund it\r', /One moment.*"1042".*Run refund_order\? \[y\/N\]/s);
    await type('y\r', /completed.*Refunded\..*›/s);
    await type('\x1b[200~Two\rlines\x1b[201~\r', /Echo: Two\r\nlines.*›/s);

    pauseNextReply(stack.model);
    await type('Go on\r', /First half\./);
    await type('\x03', /Stopped\..*›/s);

    stack.model.script((reply) => reply.text('a\x1b]0;title\x07b\x9b2J\rc'));
    await type('Escape\r', /a\]0;titleb2Jc.*›/s);

    child.stdin.write('\x04');
    expect((await ended).code).toBe(0);
  });

  test('knows its commands, counts tokens, and says how to come back', async () => {
    const lastAsked = () =>
      stack.model.requests
        .at(-1)
        .body.messages.flatMap(({ role, content }) => (role === 'system' ? [] : [content]));
    const { output, ended, type } = openTerminal(`--url ${url}`);
    await expect.poll(() => output.stdout).toContain('›');
    await type('/retry\r', /no prompt to retry.*›/s);
    await type('/help\r', /\/new.*\/retry.*exit.*›/s);
    await type('/nwe\r', /no command \/nwe.*›/s);

    stack.model.script((reply) => reply.fail(401), echo);
    await type('/etc/hosts is empty\r', /model_auth.*›/s);
    await type('/retry\r', /Echo: \/etc\/hosts is empty\r\n.*\d+ tokens in, \d+ out.*›/s);
    expect(lastAsked()).toEqual(['/etc/hosts is empty']);

    await type('/new\r', /new conversation.*›/s);
    await type(' exit\r', /Echo: +exit.*›/s);
    expect(lastAsked()).toEqual([' exit']);
    await type('exit\r', /To come back.*turnwire chat .*\n/s);
    expect((await ended).code).toBe(0);

    const again = openTerminal(/turnwire chat (--url .*)/.exec(output.stdout)[1]);
    await expect.poll(() => again.output.stdout).toMatch(/Echo: +exit.*›/s);
    expect(again.output.stdout).not.toContain('hosts');
  });
});
