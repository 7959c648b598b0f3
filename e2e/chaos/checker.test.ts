import { describe, expect, test } from 'vitest';
import { check } from './checker.ts';
import { type Evidence, FLAWS, type Flaw } from './evidence.ts';
import type { Prompt } from './workload.ts';

const reply = (id: string, text: string, status = 'completed') => ({
  id: `${id}.reply`,
  role: 'assistant',
  reply_to: id,
  text,
  status,
});
const delta = (id: string, text: string) => ({ type: 'reply.delta', reply_id: `${id}.reply`, text });

/** A flawless conversation: a takeover in its first turn, and a declined tool call in its second. */
function flawless(): Evidence {
  const prompts: Prompt[] = [
    { id: 'a', words: 3, tool: 'charge', callAt: 2 },
    { id: 'b', words: 2, tool: 'refund', callAt: 1, approved: false },
  ];
  const [askA, askB] = prompts.map((prompt) => ({
    id: prompt.id,
    role: 'user',
    text: JSON.stringify(prompt),
  }));
  const replyA = { ...reply('a', 'a/0@2 a/1@2 a/2@3 '), tool_calls: [{ status: 'completed' }] };
  const replyB = reply('b', 'b/0@4 b/1@5 ');
  const frames = [
    { type: 'snapshot', messages: [] },
    { type: 'message.accepted', message: askA },
    { type: 'message.accepted', message: askB },
    { type: 'reply.started', message: reply('a', '', 'streaming') },
    delta('a', 'a/0@1 '),
    { type: 'reply.restarted', message: reply('a', '', 'streaming') },
    delta('a', 'a/0@2 '),
    delta('a', 'a/1@2 '),
    delta('a', 'a/2@3 '),
    { type: 'reply.finished', message: replyA },
    { type: 'reply.started', message: reply('b', '', 'streaming') },
    { type: 'snapshot', messages: [askA, replyA, askB, reply('b', 'b/0@4 ', 'streaming')] },
    delta('b', 'b/1@5 '),
    { type: 'reply.finished', message: replyB },
  ];
  return JSON.parse(
    JSON.stringify({
      prompts,
      frames: frames.map((frame, index) => ({ ...frame, cursor: `c${index}` })),
      selected: [],
      history: [askA, replyA, askB, replyB],
      branches: [],
      calls: [{ promptId: 'b', earlier: ['a'] }],
      effects: [{ promptId: 'a', key: 'k1' }],
    }),
  );
}

const swap = (list: unknown[], at: number) => list.splice(at, 2, list[at + 1], list[at]);
const repeat = (frames: object[], at: number) => frames.splice(at + 1, 0, { ...frames[at], cursor: 'new' });

const DAMAGE: [Flaw, string, (evidence: Evidence) => unknown][] = [
  ['lost', 'a missing delta, though the last event is whole', ({ frames }) => frames.splice(7, 1)],
  ['lost', 'a snapshot that lacks text', ({ frames }) => Object.assign(frames[11].messages[3], { text: '' })],
  [
    'lost',
    'a gap in an attempt that was replaced',
    ({ frames }) => Object.assign(frames[4], { text: 'a/1@1 ' }),
  ],
  ['lost', 'a turn missing from history', ({ history }) => history.splice(0, 2)],
  ['lost', 'a model call without the turn before', ({ calls }) => calls[0].earlier.pop()],
  ['lost', 'a completed call with no effect', ({ effects }) => effects.pop()],
  ['doubled', 'an event that comes twice', ({ frames }) => frames.splice(5, 0, frames[5])],
  ['doubled', 'a delta that is logged twice', ({ frames }) => repeat(frames, 7)],
  ['doubled', 'a prompt that is accepted twice', ({ frames }) => repeat(frames, 1)],
  ['doubled', 'a reply that ends twice', ({ frames }) => repeat(frames, 9)],
  ['unchecked join', 'two attempts joined into a whole text', ({ frames }) => frames.splice(5, 2)],
  [
    'doubled',
    'history with another attempt',
    ({ history }) => Object.assign(history[3], { text: 'b/0@8 b/1@9 ' }),
  ],
  ['reordered', 'swapped deltas', ({ frames }) => swap(frames, 6)],
  ['reordered', 'swapped prompts', ({ frames }) => swap(frames, 1)],
  ['reordered', 'a turn that starts before the last has ended', ({ frames }) => swap(frames, 9)],
  ['reordered', 'swapped history', ({ history }) => swap(history, 1)],
  ['misdelivered', "another user's word", ({ frames }) => Object.assign(frames[7], { text: 'a/1@2 z/0@2 ' })],
  ['misdelivered', "another user's delta", ({ frames }) => frames.push(delta('z', 'z/0@9 '))],
  ['misdelivered', "another user's turn sent to the model", ({ calls }) => calls[0].earlier.unshift('z')],
  ['unanswered', 'a reply that never ends', ({ frames }) => frames.pop()],
  ['unanswered', 'a failed reply', ({ history }) => Object.assign(history[3], { status: 'failed' })],
  ['repeated effect', 'a tool that ran twice', ({ effects }) => effects.push({ promptId: 'a', key: 'k2' })],
  [
    'unapproved effect',
    'a declined call that ran',
    ({ effects }) => effects.push({ promptId: 'b', key: 'k2' }),
  ],
];

test('finds nothing in a flawless conversation, also where a tool ran again under its key', () => {
  const evidence = flawless();
  evidence.effects.push(evidence.effects[0]);
  expect(check(evidence)).toEqual([]);
});

test.each(DAMAGE)('%s: %s', (flaw, _, damage) => {
  const evidence = flawless();
  damage(evidence);
  expect(check(evidence).map((finding) => finding.flaw)).toContain(flaw);
});

/** One reply that is cut behind a word and in mid-word. Request 4 disobeyed, and left no trace. */
function continued(text = 'a/0@1 a/1@2 a/2@3 '): Evidence {
  const prompt = { id: 'a', words: 3 };
  const ask = { id: 'a', role: 'user', text: JSON.stringify(prompt) };
  const answer = { ...reply('a', text), resumed: 2 };
  const seams = [undefined, 'a/0@1', 'a/0@1 a/1@2 a/2', 'a/0@1 a/1@2'];
  const row = { turn: 1, parent_turn: null, active: true, prompt_id: 'a', prompt: ask.text, reply: text };
  return JSON.parse(
    JSON.stringify({
      prompts: [prompt],
      frames: [
        { type: 'message.accepted', message: ask },
        { type: 'reply.started', message: reply('a', '', 'streaming') },
        delta('a', text),
        { type: 'reply.finished', message: answer },
      ],
      selected: [],
      history: [ask, answer],
      branches: [],
      stores: {
        redis: [ask, answer],
        postgres: [{ ...row, prompt_json: JSON.stringify(ask), reply_json: JSON.stringify(answer) }],
        hasLeftRedis: true,
      },
      calls: seams.map((kept, at) => ({
        serial: at + 1,
        promptId: 'a',
        firstWord: 0,
        earlier: [],
        seam: kept && { kept, obeyed: at < 3 },
      })),
      effects: [],
    }),
  );
}

const flawsOf = (evidence: Evidence) => check(evidence).map(({ flaw }) => flaw);
const change = (pick, fields) => (evidence) => {
  for (const target of [pick(evidence)].flat()) Object.assign(target, fields);
};
const replies = ({ frames, history }) => [frames[3].message, history[1]];
const row = ({ stores }) => stores.postgres[0];

const DAMAGE_TO_CONTINUED: typeof DAMAGE = [
  [
    'unchecked join',
    'a model that went on from another text',
    change(({ calls }) => calls[1].seam, { kept: 'a/0@9' }),
  ],
  [
    'unchecked join',
    'a model that was not asked to go on',
    change(({ calls }) => calls[1], { seam: undefined }),
  ],
  ['miscounted', 'too few continuations', change(replies, { resumed: 1 })],
  ['miscounted', 'a continuation that failed, and is counted', change(replies, { resumed: 3 })],
  [
    'miscounted',
    'a count that only history has',
    change(({ frames }) => frames[3].message, { resumed: undefined }),
  ],
  [
    'not archived',
    'an idle conversation that stays in Redis',
    change(({ stores }) => stores, { hasLeftRedis: false }),
  ],
  ['lost', 'a turn that PostgreSQL lacks', ({ stores }) => stores.postgres.pop()],
  ['lost', 'a turn that PostgreSQL has without its reply', change(row, { reply_json: null })],
  ['lost', 'a plain column with other text', change(row, { reply: 'a/0@1' })],
  ['lost', 'an active turn that PostgreSQL does not mark', change(row, { active: false })],
  [
    'doubled',
    'a turn that PostgreSQL has twice',
    ({ stores }) => stores.postgres.push({ ...stores.postgres[0], turn: 2 }),
  ],
  ['reordered', 'another parent in PostgreSQL', change(row, { parent_turn: 1 })],
  [
    'misdelivered',
    'another reply in PostgreSQL',
    change(row, { reply_json: JSON.stringify(reply('a', 'a/0@1')) }),
  ],
  ['misdelivered', 'another reply in Redis', change(({ stores }) => stores.redis[1], { text: '' })],
  ['misdelivered', 'a reply that returns changed', change(({ history }) => history[1], { usage: {} })],
];

describe('with continuations and the archive', () => {
  test('finds nothing where all is right', () => expect(check(continued())).toEqual([]));

  test.each([
    ['lost', 'a word lost at the seam', 'a/0@1 a/2@3 '],
    ['lost', 'a blank lost at the seam', 'a/0@1a/1@2 a/2@3 '],
    ['lost', 'half a word', 'a/0@1 a/1@2 a/2'],
    ['doubled', 'last words that were not cut off', 'a/0@1 a/0@1 a/1@2 a/2@3 '],
    ['doubled', 'a blank doubled at the seam', 'a/0@1  a/1@2 a/2@3 '],
    ['unchecked join', 'a model that went on without the last words', 'a/0@1 a/1@2 a/2@4 '],
  ])('%s: %s', (flaw, _, text) => expect(flawsOf(continued(text))).toContain(flaw));

  test.each(DAMAGE_TO_CONTINUED)('%s: %s', (flaw, _, damage) => {
    const evidence = continued();
    damage(evidence);
    expect(flawsOf(evidence)).toContain(flaw);
  });
});

describe('with branches', () => {
  /** `b` is edited into `c`. Then `b` is selected again, and `d` follows it. */
  function branched(): Evidence {
    const prompts = [{ id: 'a' }, { id: 'b' }, { id: 'c', replaces: 'b' }, { id: 'd' }].map((prompt) => ({
      ...prompt,
      words: 0,
    }));
    const [a, b, c, d] = prompts.map((prompt) => {
      const versions = 'bc'.includes(prompt.id) ? ['b', 'c'] : undefined;
      return [{ id: prompt.id, role: 'user', text: JSON.stringify(prompt), versions }, reply(prompt.id, '')];
    });
    const turn = ([prompt, answer], ...between) => [
      { type: 'message.accepted', message: prompt },
      ...between,
      { type: 'reply.finished', message: answer },
    ];
    const shown = (...messages) => ({ type: 'snapshot', reason: 'branch', messages });
    const frames = [...turn(a), ...turn(b), ...turn(c, shown(...a, c[0])), shown(...a, ...b), ...turn(d)];
    const calls = [
      { promptId: 'c', earlier: ['a'] },
      { promptId: 'd', earlier: ['a', 'b'] },
    ];
    const tree = { history: [...a, ...b, ...d], branches: [[...a, ...c]] };
    return JSON.parse(JSON.stringify({ prompts, selected: ['b'], frames, ...tree, calls, effects: [] }));
  }

  test('finds nothing where all is right, also in a tab that was away during the edit', () => {
    const evidence = branched();
    expect(check(evidence)).toEqual([]);
    evidence.frames.splice(4, 4, { ...evidence.frames[7], reason: undefined });
    expect(check(evidence)).toEqual([]);
  });

  test.each([
    ['lost', 'a branch that is gone', ({ branches }) => branches.pop()],
    ['lost', 'a version that is not listed', ({ history }) => history[2].versions.pop()],
    ['lost', 'a turn on a branch that nobody selected', ({ selected }) => selected.pop()],
    ['unanswered', 'a tab that stayed, and missed a reply', ({ frames }) => frames.splice(6, 1)],
    ['misdelivered', 'a sibling sent to the model', ({ calls }) => calls[0].earlier.push('b')],
    [
      'misdelivered',
      'a sibling in a snapshot',
      ({ frames, history }) => frames[5].messages.splice(2, 0, history[2]),
    ],
    [
      'misdelivered',
      'a sibling in history',
      ({ history, branches }) => history.splice(2, 0, ...branches[0].slice(2)),
    ],
  ])('%s: %s', (flaw, _, damage) => {
    const evidence = branched();
    damage(evidence);
    expect(check(evidence).map((finding) => finding.flaw)).toContain(flaw);
  });
});

test('each kind of flaw has a case', () => {
  expect(new Set([...DAMAGE, ...DAMAGE_TO_CONTINUED].map(([flaw]) => flaw))).toEqual(new Set(FLAWS));
});
