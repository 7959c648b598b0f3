import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { holdReply } from '../support/held-replies.ts';
import { createGate, echo } from '../support/scripted-model.ts';
import { startStack } from '../support/stack.ts';
import { request, Visitor } from '../support/visitor.ts';

let stack;
let ada;
let socket;

beforeAll(async () => {
  stack = await startStack({
    gateways: 2,
    env: { MAX_VERSIONS: 4, HISTORY_MAX_TOKENS: 200, SUMMARY_MODEL: 'summarizer' },
  });
});
afterAll(() => stack.stop());
beforeEach(async () => {
  stack.model.script();
  ada = await Visitor.arrive(stack.gateways[0]);
  socket = await ada.socket();
  return () => socket.ws.close();
});

const askAll = async (...ids) => {
  for (const id of ids) await socket.ask(id, { id });
};
const edit = (replaces, id, fields) => socket.ask(id, { id, replaces, ...fields });
const select = (id) => ada.http('POST', `${ada.path}/select`, { id });
const promptIds = (messages) => messages.filter(({ role }) => role === 'user').map(({ id }) => id);
const lastRequest = () =>
  stack.model.requests.findLast(({ body }) => body.model === 'scripted').body.messages;
const modelSaw = () => lastRequest().flatMap(({ role, content }) => (role === 'user' ? content : []));

test('an edit starts a branch, which is all that every reader and the model see', async () => {
  await askAll('a', 'b', 'c');
  const tab = await ada.via(stack.gateways[1]).socket();
  const stream = await ada.events();
  await stream.event('snapshot');
  const before = socket.cursor;

  await edit('b', 'b2');
  await askAll('d');
  expect(modelSaw()).toEqual(['a', 'b2', 'd']);
  const history = await ada.history();
  expect(history.map(({ id, versions }) => versions ?? id)).toEqual([
    'a',
    'a.reply',
    ['b', 'b2'],
    'b2.reply',
    'd',
    'd.reply',
  ]);

  for (const reader of [tab, stream]) {
    await reader.reply('d');
    expect(promptIds(reader.ofType('snapshot')[1].messages)).toEqual(['a', 'b2']);
    expect(reader.messages).toEqual(history);
  }
  expect((await ada.socket()).messages).toEqual(history);
  expect((await request(`${ada.url}/refresh_token?token=${ada.token}`)).body.messages).toMatchObject(history);

  const returning = await ada.socket(before);
  await returning.reply('d');
  expect(returning.frames.slice(1)).toEqual(tab.frames.slice(1));
  stream.close();
});

test('a regenerate asks the model the very same, and a resent one is answered once', async () => {
  await askAll('a', 'b');
  const [original, count] = [lastRequest(), stack.model.requests.length];
  const again = { id: 'b2', replaces: 'b', when_busy: 'interrupt' };
  const receipt = await ada.post(undefined, again);
  expect(receipt.body.message).toMatchObject({ id: 'b2', text: 'b', versions: ['b', 'b2'] });
  expect((await ada.post(undefined, again)).body.type).toBe('message.duplicate');
  expect((await socket.reply('b2')).status).toBe('completed');
  expect([lastRequest(), stack.model.requests.length]).toEqual([original, count + 1]);

  await select('b');
  expect((await ada.post(undefined, again)).body.type).toBe('message.duplicate');
  expect(promptIds(await ada.history())).toEqual(['a', 'b']);
});

test('a select brings back the turns that last followed, from any depth, and the next prompt joins them', async () => {
  await askAll('a', 'b', 'c');
  await edit('c', 'c2');
  await askAll('d');
  await edit('a', 'a2');

  socket.send({ type: 'select', id: 'a' });
  await expect.poll(() => promptIds(socket.messages)).toEqual(['a', 'b', 'c2', 'd']);
  await select('a2');
  const { status, body } = await select('c');
  expect([status, promptIds(body.messages)]).toEqual([200, ['a', 'b', 'c']]);

  await askAll('e');
  expect(modelSaw()).toEqual(['a', 'b', 'c', 'e']);
  await select('a2');
  expect(promptIds((await select('a')).body.messages)).toEqual(['a', 'b', 'c', 'e']);
});

test('pages follow the active branch, and each knows its versions', async () => {
  await askAll('a', 'b');
  await edit('a', 'a2');
  await askAll('c');
  const page = (before) => ada.http('GET', `${ada.path}/messages?limit=2&before=${before}`);
  expect((await page('c')).body).toMatchObject({
    has_more: false,
    messages: [{ id: 'a2', versions: ['a', 'a2'] }, { id: 'a2.reply' }],
  });
  expect((await page('b.reply')).body.error.message).toMatch('active branch');
});

test('while a turn is unfinished, only an edit that interrupts changes the branch', async () => {
  await askAll('a');
  await holdReply(stack.model, ada, socket);
  await ada.post('queued', { id: 'queued' });
  for (const { status, body } of [await ada.post('x', { replaces: 'a' }), await select('a')]) {
    expect([status, body.error.code]).toEqual([409, 'busy']);
  }
  expect((await ada.post('x', { replaces: 'nobody', when_busy: 'interrupt' })).status).toBe(404);
  expect((await ada.history())[3].status).toBe('streaming');

  await edit('a', 'a2', { when_busy: 'interrupt' });
  expect(socket.messages.map(({ id }) => id)).toEqual(['a2', 'a2.reply']);
  const { messages } = (await select('a')).body;
  expect(messages.slice(3)).toMatchObject([
    { status: 'cancelled', text: 'So far' },
    { id: 'queued' },
    { status: 'cancelled' },
  ]);
});

test('two tabs that edit at once end in one state, and each edit has one reply', async () => {
  await askAll('a');
  const tabs = [socket, await ada.via(stack.gateways[1]).socket()];
  await Promise.all(
    tabs.map((tab, n) => tab.ask(`edit ${n}`, { id: `e${n}`, replaces: 'a', when_busy: 'interrupt' })),
  );
  await Promise.all(tabs.flatMap((tab) => [tab.reply('e0'), tab.reply('e1')]));

  const history = await ada.history();
  expect(history).toHaveLength(2);
  expect(history[0].versions.toSorted()).toEqual(['a', 'e0', 'e1']);
  for (const tab of tabs) expect(tab.messages).toEqual(history);
  expect(socket.ofType('reply.finished')).toHaveLength(3);
});

test('the plain socket sends no old reply when the branch changes', async () => {
  await askAll('a');
  await edit('a', 'a2');
  await select('a');
  const plain = await ada.plainSocket();
  plain.send('first');
  await plain.frame(() => true);
  await edit('a', 'a3');
  await select('a2');
  plain.send('last');
  await plain.frame(({ msg }) => msg === 'Echo: last');
  expect(plain.frames.map(({ msg }) => msg)).toEqual(['Echo: first', 'Echo: a3', 'Echo: last']);
});

test('bad input names its cause, and changes nothing', async () => {
  await askAll('cleared');
  await ada.http('DELETE', `${ada.path}/messages`);
  await askAll('a');
  for (const id of ['a2', 'a3', 'a4']) await edit('a', id);
  await (await (await Visitor.arrive(stack.gateways[0])).socket()).ask('mine', { id: 'foreign' });
  const before = (await ada.http('GET', `${ada.path}/messages`)).body;

  const refusals = [
    ...['nobody', 'foreign', 'cleared'].flatMap((id) => [
      [ada.post('x', { replaces: id }), 404, `replaces: .*"${id}"`],
      [ada.post(undefined, { replaces: id }), 404, `replaces: .*"${id}"`],
      [select(id), 404, `"${id}"`],
    ]),
    [ada.post('x', { replaces: 'a.reply' }), 400, 'replaces'],
    [ada.post(' ', { replaces: 'a' }), 400, 'empty'],
    [ada.post(undefined), 400, 'text'],
    [ada.post('x', { replaces: 'a2' }), 409, 'MAX_VERSIONS'],
  ];
  for (const [asked, status, cause] of refusals) {
    expect(await asked).toMatchObject({ status, body: { error: { message: expect.stringMatching(cause) } } });
  }
  expect((await ada.http('GET', `${ada.path}/messages`)).body).toEqual(before);
});

test('switching back and forth between long branches is limited, as it logs each of them', async () => {
  ada = ada.via(await stack.addGateway({ PROMPTS_PER_MINUTE: 1 }));
  await socket.ask('word '.repeat(20_000), { id: 'long' });
  const statuses = [];
  for (let tries = 0; tries < 3; tries++) statuses.push((await select('long')).status);
  expect(statuses).toEqual([200, 200, 429]);
});

describe('memory', () => {
  const ids = Array.from({ length: 14 }, (_, n) => `t${n + 10}`);
  const system = () => lastRequest().find(({ role }) => role === 'system')?.content ?? '';
  /** Each summary lists the prompts that it was made from. */
  const summarizing = (gate) => async (reply, asked) => {
    if (asked.body.model !== 'summarizer') return echo(reply, asked);
    await gate?.opened;
    reply.text([...new Set(asked.prompt.match(/\bt\d+/g))].join(' '));
  };
  const fill = async () => {
    for (const id of ids) await socket.ask(`${id} and some more words`, { id });
  };
  const storedSummary = async () => {
    await ada.http('GET', ada.path); // Brings it back, where it was archived.
    const [key] = await stack.redis.call('KEYS', `*:c:${ada.conversationId}`);
    return JSON.parse(await stack.redis.call('HGET', key, 'summary'))?.text ?? '';
  };

  test('a summary stays with its branch, and is inherited only where it ends before the fork', async () => {
    stack.model.script(summarizing());
    await fill();
    await expect.poll(storedSummary).toMatch('t13');

    await edit('t23', 'late');
    expect(system()).toMatch('t10 t11 t12 t13');
    await edit('t12', 'early');
    expect([system(), modelSaw().map((text) => text.split(' ')[0])]).toEqual(['', ['t10', 't11', 'early']]);

    await select('t12');
    await askAll('back');
    expect(system()).toMatch('t10 t11 t12 t13');
    expect(modelSaw().slice(-2)).toEqual(['late', 'back']);
  });

  test('a summary that comes too late is not asked for again until the next turn', async () => {
    const gate = createGate();
    stack.model.script(summarizing(gate));
    const from = stack.model.requests.length;
    const asked = () =>
      stack.model.requests.slice(from).filter(({ prompt }) => prompt.includes('user: a2')).length;
    await askAll('a');
    await edit('a', 'a2');
    await fill();
    await expect.poll(asked).toBe(1);
    // Each request of the summarizer meets a change of branch, and back.
    const flip = async () => {
      for (const id of ['a', 'a2']) await select(id);
    };
    stack.model.script(async (reply) => reply.text(await flip().then(() => 'Late.')));
    await flip();
    gate.open();
    await expect
      .poll(() => stack.redis.call('KEYS', `tw:{jobs}:summaries:de*${ada.conversationId}`))
      .toEqual([]);
    // The turns that ended during the first request have asked for one more.
    expect([asked() <= 2, await storedSummary()]).toEqual([true, '']);
  });

  test('a summary that is written while its branch is left never reaches the new one', async () => {
    const gate = createGate();
    stack.model.script(summarizing(gate));
    const spent = async () => (await ada.http('GET', ada.path)).body.usage.input_tokens;
    const from = stack.model.requests.length;
    await fill();
    await expect
      .poll(() => stack.model.requests.slice(from).some(({ body }) => body.model === 'summarizer'))
      .toBe(true);
    await edit('t10', 'anew');
    const before = await spent();
    gate.open();
    await expect.poll(spent).toBeGreaterThan(before);

    await askAll('next', 'last');
    expect([system(), await storedSummary(), modelSaw()]).toEqual(['', '', ['anew', 'next', 'last']]);
  });
});
