import { once } from 'node:events';
import { createServer } from 'node:http';
import { restoreSession } from '@turnwire/client';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TurnwireChatTransport } from '../../packages/client/src/ai-sdk/index.ts';
import { createGate } from '../support/scripted-model.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { request, Socket, Visitor } from '../support/visitor.ts';

const ADMIN_KEY = 'admin-key';
const SECRET = 'a-shared-secret-of-thirty-two-characters';
const CLAIMS = { iss: 'https://login.example/', aud: 'chat' };

async function newKey(kid: string, alg = 'ES256') {
  const { privateKey, publicKey } = await generateKeyPair(alg);
  return { header: { alg, kid }, key: privateKey, jwk: { ...(await exportJWK(publicKey)), kid } };
}
const shared = { header: { alg: 'HS256' }, key: Buffer.from(SECRET) };
const [first, stranger] = await Promise.all([newKey('1'), newKey('1')]);
const [second, namesake] = await Promise.all([newKey('2', 'Ed25519'), newKey('2', 'Ed25519')]);

const inSeconds = (seconds: number) => Date.now() / 1000 + seconds;
const sign = (claims, { header, key } = shared) =>
  new SignJWT({ ...CLAIMS, exp: inSeconds(600), jti: crypto.randomUUID(), ...claims })
    .setProtectedHeader(header)
    .sign(key);

const provider = { keys: undefined, fetches: 0 };
const jwks = createServer((_request, response) => {
  provider.fetches++;
  response.writeHead(provider.keys ? 200 : 502).end(JSON.stringify({ keys: provider.keys }));
});

let stack: Stack;
/** One gateway has the secret and ADMIN_KEY, and the other the key set. */
let url: string;
let jwksUrl: string;
/** A prompt that is a key here gets its reply in two halves. */
const gates = new Map();

beforeAll(async () => {
  await once(jwks.listen(0, '127.0.0.1'), 'listening');
  stack = await startStack({ gateways: 0 });
  const env = { JWT_ISSUER: CLAIMS.iss, JWT_AUDIENCE: CLAIMS.aud };
  [{ url }, { url: jwksUrl }] = await Promise.all([
    stack.addGateway({ ...env, JWT_SECRET: SECRET, ADMIN_KEY }),
    stack.addGateway({ ...env, JWT_JWKS_URL: `http://127.0.0.1:${jwks.address().port}/keys` }),
  ]);
  stack.model.script(async (reply, { prompt }) => {
    reply.text('First half.');
    await gates.get(prompt)?.opened;
    reply.text(' Second half.');
  });
});
afterAll(() => Promise.all([stack?.stop(), jwks.close()]));

const ask = (token: string, at = url) => new Visitor(at, token, '').http('GET', '/v1/session');
const statusOf = async (token, at?) => (await ask(await token, at)).status;
const asAdmin = (method, path) => new Visitor(url, ADMIN_KEY, '').http(method, path);

async function arrive(claims) {
  const token = await sign(claims);
  return new Visitor(url, token, (await ask(token)).body.conversation_id);
}

/** Repeats a start whose token ran out too early, as it may on a busy machine. */
async function withShortToken(sub: string, start) {
  const { conversationId } = await arrive({ sub });
  for (let seconds = 1; ; seconds *= 2) {
    const exp = inSeconds(seconds);
    const started = await start(new Visitor(url, await sign({ sub, exp }), conversationId)).catch((error) => {
      if (inSeconds(0) < exp) throw error;
    });
    if (inSeconds(0) < exp) return { exp, ...started };
  }
}

test.concurrent('a JWT is the user that POST /token names, on every protocol and under their limits', async () => {
  const byToken = await Visitor.arrive(
    { url },
    { user_id: 'ada', limits: { prompts_per_minute: 3 } },
    ADMIN_KEY,
  );
  const ada = await arrive({ sub: 'ada', name: 'Ada L.' });
  expect((await ask(ada.token)).body).toMatchObject({ user_id: 'ada', name: 'Ada L.' });
  expect(ada.conversationId).toBe(byToken.conversationId);

  await (await ada.socket()).ask('One');
  const plain = await ada.plainSocket();
  plain.send('Two');
  await plain.frame(({ msg }) => msg);
  expect((await ada.http('POST', '/v1/responses', { input: 'Three' })).body.status).toBe('completed');
  expect((await ada.post('Four')).body.error.code).toBe('rate_limited');
  expect((await request(`${url}/refresh_token?token=${ada.token}`)).body.messages).toHaveLength(4);
  expect((await ada.http('GET', '/v1/users/ada/usage')).status).toBe(401);
  expect((await (await arrive({ sub: 'bob' })).in(ada.conversationId).http('GET', ada.path)).status).toBe(
    404,
  );
});

test.concurrent('the algorithm, key, issuer, audience, times and subject are checked', async () => {
  const faults = [
    [{ iss: 'https://other.example/' }, 'iss'],
    [{ aud: 'other' }, 'aud'],
    [{ exp: inSeconds(-1) }, 'expired|exp'],
    [{ exp: undefined }, 'exp'],
    [{ nbf: inSeconds(600) }, 'nbf'],
    [{ sub: undefined }, 'sub'],
    [{ sub: '' }, 'sub'],
    [{}, 'alg', first],
    [{}, 'signature', { ...shared, key: Buffer.from('another') }],
  ];
  for (const [claims, cause, key] of faults) {
    const { status, body } = await ask(await sign({ sub: 'cy', ...claims }, key));
    expect([status, body.error.message]).toEqual([401, expect.stringMatching(cause)]);
  }
  const unsigned = new UnsecuredJWT({ ...CLAIMS, sub: 'cy', exp: inSeconds(600) }).encode();
  for (const token of [unsigned, 'a.b.c', 'junk']) expect(await statusOf(token)).toBe(401);
  expect(await statusOf(sign({ sub: 'cy' }), jwksUrl)).toBe(401);
  expect((await request(`${jwksUrl}/token?name=Anon`, 'POST')).status).toBe(401);
});

test.concurrent('keys are cached, rotate and outlast their provider, whose absence is no refusal', async () => {
  const [old, rotated] = await Promise.all([first, second].map((key) => sign({ sub: 'dee' }, key)));
  const socket = new Socket(`${jwksUrl}/chat?token=${old}`);
  expect(await ask(old, jwksUrl)).toMatchObject({ status: 503, body: { error: { retry_after_ms: 1000 } } });
  expect(await socket.closed).toMatchObject({ code: 1013 });

  provider.keys = [first.jwk];
  expect(await statusOf(old, jwksUrl)).toBe(200);
  provider.keys = undefined;
  const inOutage = [rotated, old, sign({ sub: 'dee' }, stranger)].map((token) => statusOf(token, jwksUrl));
  expect(await Promise.all(inOutage)).toEqual([503, 200, 401]);

  provider.keys = [second.jwk];
  expect(await statusOf(rotated, jwksUrl)).toBe(200);
  const [fetches, since] = [provider.fetches, performance.now()];
  expect(await statusOf(rotated, jwksUrl)).toBe(200);
  expect(provider.fetches).toBe(fetches);
  const flood = await Promise.all(Array.from({ length: 20 }, () => statusOf(old, jwksUrl)));
  expect(new Set(flood)).toEqual(new Set([401]));
  expect(provider.fetches - fetches).toBeLessThanOrEqual(1 + (performance.now() - since) / 1000);

  provider.keys = [namesake.jwk];
  expect(await statusOf(sign({ sub: 'dee' }, namesake), jwksUrl)).toBe(200);

  const [before, from] = [provider.fetches, performance.now()];
  for (let sent = 0; sent < 20; sent++) expect(await statusOf(old, jwksUrl)).toBe(401);
  expect(provider.fetches - before).toBeLessThanOrEqual(3 + (performance.now() - from) / 5000);
});

test.concurrent('a revoked JWT stays so, and an erased user begins afresh', async () => {
  const [phone, laptop] = await Promise.all([arrive({ sub: 'eve' }), arrive({ sub: 'eve' })]);
  const sockets = await Promise.all([phone.socket(), laptop.socket()]);
  await phone.http('DELETE', '/v1/session');
  expect(await sockets[0].closed).toMatchObject({ code: 1008 });
  expect(await statusOf(phone.token)).toBe(401);

  await sockets[1].ask('Remember this');
  await asAdmin('DELETE', '/v1/users/eve');
  expect(await sockets[1].closed).toMatchObject({ code: 1008 });
  expect((await request(`${url}/refresh_token?token=${laptop.token}`)).body.messages).toEqual([]);
});

test.concurrent('sockets and event streams end at the expiry, while a request that was let in is answered', async () => {
  gates.set('Slow', createGate());
  const { exp, socket, events, response } = await withShortToken('fay', async (fay) => {
    const body = JSON.stringify({ input: 'Slow', stream: true });
    const headers = { authorization: `Bearer ${fay.token}` };
    const response = await fetch(`${url}/v1/responses`, { method: 'POST', headers, body });
    return { response, events: await fay.events(), socket: await Socket.open(fay.socketUrl()) };
  });
  expect(await socket.closed).toEqual({ code: 1008, reason: 'unauthorized: The login has expired.' });
  expect(inSeconds(0)).toBeGreaterThanOrEqual(exp);
  await events.ended;
  expect(events.frames.at(-1)).toMatchObject({ type: 'error', code: 'unauthorized' });
  gates.get('Slow').open();
  expect(await response.text()).toContain('response.completed');
});

/** Its tokens can be ended at will, and its second call fails as a network would. */
function tokenFunction(sub: string) {
  const given: string[] = [];
  let calls = 0;
  async function token({ refused }) {
    if (++calls === 2) throw new Error('offline');
    given.push(await sign({ sub }));
    return refused === given.at(-2) ? given.at(-1) : undefined;
  }
  return { given, token, end: () => new Visitor(url, given.at(-1), '').http('DELETE', '/v1/session') };
}

test.concurrent('the client renews its token in mid-reply, and once for many requests', async ({
  expect,
}) => {
  gates.set('Renew', createGate());
  const { given, token, end } = tokenFunction('gus');
  const session = await restoreSession({ url, token });
  const chat = session.open();
  const reply = chat.send('Renew');
  await expect.poll(() => reply.message?.text).toBe('First half.');
  await end();
  const next = chat.send('Next');
  await expect.poll(() => given).toHaveLength(2);
  gates.get('Renew').open();
  await next.finished;
  chat.close();
  const whole = 'First half. Second half.';
  expect(chat.getState().messages.map(({ text }) => text)).toEqual(['Renew', whole, 'Next', whole]);

  await end();
  await Promise.all([session.getUsage(), session.listModels(), session.uploadFile(new Blob(['Notes']))]);
  expect([given.length, session.token]).toEqual([3, given[2]]);
});

test.concurrent('a chat ends where the function has no good token left', async () => {
  const tokens = [await sign({ sub: 'hal' })];
  const session = await restoreSession({ url, token: () => tokens.pop() });
  await session.revoke();
  await expect(session.open().send('Hello').finished).rejects.toMatchObject({ code: 'unauthorized' });
  await expect(restoreSession({ url, token: () => 'junk' })).rejects.toMatchObject({ code: 'unauthorized' });
});

test.concurrent('the transport takes the function too', async ({ expect }) => {
  gates.set('Stream', createGate());
  const { given, token, end } = tokenFunction('ivy');
  const stream = await new TurnwireChatTransport({ url, token }).sendMessages({
    chatId: 'new-chat',
    trigger: 'submit-message',
    messages: [{ id: 'm1', role: 'user', parts: [{ type: 'text', text: 'Stream' }] }],
  });
  let text = '';
  for await (const { type, delta } of stream) {
    if (type !== 'text-delta') continue;
    text += delta;
    if (text !== 'First half.') continue;
    await end();
    await expect.poll(() => given).toHaveLength(2);
    gates.get('Stream').open();
  }
  expect(text).toBe('First half. Second half.');
});
