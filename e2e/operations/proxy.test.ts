// Runs the nginx configuration of docs/proxy.md, with nothing changed but its addresses and files.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { createCertificates } from '../support/certificates.ts';
import { freePort } from '../support/redis-server.ts';
import { pausedReply } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { FORM_END, FORM_TYPE, formStart } from '../support/uploads.ts';
import { Visitor } from '../support/visitor.ts';

const NGINX = ['nginx', '/usr/sbin/nginx'].find((command) => spawnSync(command, ['-v']).status === 0);
const manual = readFileSync(new URL('../../docs/proxy.md', import.meta.url), 'utf8');
const [site, prefixLines] = manual.match(/(?<=```nginx\n)[^`]+/g);

/** The manual's site, with its variant for a prefix as a second location. */
async function startNginx({ dir, gateways }, { cert, key }) {
  const address = `127.0.0.1:${await freePort()}`;
  const config = site
    .replace(/ {2}location \/ \{\n.*\n([^}]+\})/, (location, rest) => `${location}\n${prefixLines}${rest}`)
    .replace(/127\.0\.0\.1:350(\d)/g, (_address, nth) => new URL(gateways[nth - 1].url).host)
    .replace('listen 443', `listen ${address}`)
    .replace(/\/etc\/ssl\/\S+\.pem/, cert)
    .replace(/\/etc\/ssl\/\S+\.key/, key)
    .replaceAll('/var/log/nginx', dir);
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (use) => `${use}_temp_path ${use};`,
  );
  const main = 'daemon off; master_process off; pid nginx.pid; events {}';
  writeFileSync(join(dir, 'nginx.conf'), `${main} http { access_log off; ${folders.join(' ')}\n${config} }`);
  const nginx = spawn(NGINX, ['-p', dir, '-c', 'nginx.conf', '-e', 'stderr'], { stdio: 'inherit' });
  const exited = once(nginx, 'exit');
  onTestFinished(async () => {
    nginx.kill('SIGKILL');
    await exited;
  });
  return `https://${address}`;
}

test("the manual's nginx carries streams and uploads over TLS, and logs no token", async ({ skip }) => {
  skip(!NGINX, 'nginx is not installed');
  const tls = await createCertificates();
  onTestFinished(tls.close);
  const env = {
    TRUST_PROXY: '127.0.0.1',
    ALLOWED_ORIGINS: 'https://app.example.com',
    SESSIONS_PER_MINUTE: 9,
  };
  const stack = await startStack({ gateways: 2, env });
  onTestFinished(stack.stop);
  const origin = await startNginx(stack, tls.server);
  const ca = readFileSync(tls.authority.cert);

  async function call(path, options = {}, body = undefined) {
    const outgoing = request(origin + path, { ca, agent: false, ...options }).end(body);
    return (await once(outgoing, 'response'))[0];
  }
  await expect.poll(async () => (await call('/readyz')).resume().statusCode).toBe(200);

  // A session counts against the visitor's address: not the proxy's, and not one that the visitor claims.
  const visit = { method: 'POST', localAddress: '127.0.0.2', headers: { 'x-forwarded-for': '203.0.113.7' } };
  const { token, conversation_id } = await json(await call('/token?name=Ada', visit));
  expect(await stack.redis.call('KEYS', 'tw:address:*')).toEqual(['tw:address:127.0.0.2']);

  // The model is held, so its first words can only have come unbuffered.
  const visitor = new Visitor(origin, token, conversation_id);
  const socket = await visitor.socket(undefined, { ca, origin });
  let events = '';
  const stream = await call(`/ai${visitor.path}/events?token=${token}`);
  stream.on('data', (chunk) => (events += chunk)).on('error', () => {});
  const { script, open } = pausedReply('So far');
  stack.model.script(script);
  socket.send({ type: 'send', id: 'one', text: 'Hello' });
  expect((await socket.event('reply.delta')).text).toBe('So far');
  await expect.poll(() => events).toContain('So far');
  open();
  expect((await socket.reply('one')).text).toBe('So far and the rest');
  await expect.poll(() => events).toContain('reply.finished');

  // Twice what nginx takes by default.
  const text = 'A line of text.\n'.repeat(2 ** 17);
  const headers = { authorization: `Bearer ${token}`, 'content-type': FORM_TYPE };
  const uploaded = await call('/v1/files', { method: 'POST', headers }, formStart() + text + FORM_END);
  expect(await json(uploaded)).toMatchObject({ bytes: text.length });

  // One of two sockets is offered to the dead gateway first.
  stack.gateways[0].kill('SIGKILL');
  await stack.gateways[0].exited;
  for (const url of [origin, `${origin}/ai`]) {
    const again = await visitor.via({ url }).socket(undefined, { ca, origin });
    expect(again.messages).toEqual(socket.messages);
    again.ws.close();
  }

  const read = (name) => readFileSync(join(stack.dir, name), 'utf8');
  await expect.poll(() => read('turnwire.log')).toContain(`/ai${visitor.path}/socket" 101`);
  expect(read('turnwire.log') + read('turnwire-error.log')).not.toContain(token);
});
