import { expect } from 'vitest';
import { reduce } from '../src/protocol/index.ts';
import * as ops from '../src/store/index.ts';
import { readWaitingCalls } from '../src/store/turns/calls/decide.ts';
import { take } from '../src/store/turns/queue/take.ts';
import { Tree } from './tree.ts';

const REFUSED_CLAIM = ['already_claimed', 'not_awaiting_result'];

/** A client that holds a cursor and a message list, and comes back through any gateway. */
class Reader {
  events = [];
  messages = [];
  cursor = undefined;
  following = undefined;

  constructor(readonly ref) {}

  async connect(hub) {
    this.following?.stop();
    this.following = hub.follow(this.ref, this.cursor, {
      event: (json) => {
        const event = JSON.parse(json);
        if (event.type === 'reply.finished') {
          const shown = this.messages.find(({ id }) => id === event.message.id);
          event.textBefore = shown?.text ?? '';
        }
        this.events.push(event);
        this.messages = reduce(this.messages, event);
        this.cursor = event.cursor ?? this.cursor;
      },
      end: (reason) => this.events.push({ type: 'ended', reason }),
    });
    await this.following.ready;
  }

  async reached(cursor) {
    await expect.poll(() => this.cursor, { interval: 1 }).toBe(cursor);
  }
}

/** One claim on one turn. It goes on writing after it has lost the turn, as a frozen worker would. */
class Attempt {
  text = '';
  offset = 0;
  lastWrite = undefined;
  lost = false;

  constructor(
    readonly store,
    readonly claim,
  ) {
    this.reply = ops.emptyReply(claim.prompt.id);
  }

  async write(word) {
    const opens = this.offset === 0;
    const events = [{ type: 'reply.delta', reply_id: this.reply.id, text: word }];
    if (opens)
      events.unshift({ type: this.claim.reply ? 'reply.restarted' : 'reply.started', message: this.reply });
    this.text += word;
    this.lastWrite = this.next(events, opens);
    await this.resend();
  }

  async callTool(idempotent) {
    await this.write('');
    const [offered_at, expires_at] = [0, 3_600_000].map((ms) => new Date(Date.now() + ms).toISOString());
    const terms = { status: 'awaiting_result', offered_at, expires_at, idempotent, max_result_chars: 200 };
    const call = { id: `${this.claim.fence}-${this.offset}`, ...terms };
    this.hasCalled = true;
    this.lastWrite = this.next([{ type: 'tool.called', reply_id: this.reply.id, call }], false);
    await this.resend();
  }

  async resend() {
    if (!this.lastWrite) return;
    const refused = await ops.append(this.store, [this.lastWrite]);
    expect(this.lost && refused.length === 0, 'a lost lease came back').toBe(false);
    this.lost = refused.length > 0;
  }

  async finish() {
    await this.write(`end:${this.claim.fence}`);
    const ending = {
      reply: { ...this.reply, text: this.text, status: 'completed' },
      write: this.next([], false),
    };
    this.lastWrite = undefined;
    const first = await ops.finish(this.store, this.claim, ending);
    expect(first).toBe(!this.lost);
    expect(await ops.finish(this.store, this.claim, ending), 'a turn finished twice').toBe(false);
    this.lost = true;
  }

  next(events, startsReply) {
    const lines = events.map((event) => JSON.stringify(event)).join('\n');
    return { lease: this.claim, offset: ++this.offset, events: lines, startsReply };
  }
}

/** Senders, workers and readers around a real store, each move made by the test. */
export class World {
  attempts = [];
  prompts = 0;
  /** By call and offer: the tab that was allowed to run it. */
  claimants = new Map();

  static async create(store, hubs, conversations) {
    const { session } = await ops.createSession(store, { name: 'Ada' });
    const world = Object.assign(new World(), { store, hubs, session, chats: [] });
    for (let i = 0; i < conversations; i++) {
      const { ref } = await ops.createConversation(store, session.owner);
      const chat = { ref, accepted: [], tree: new Tree(), steady: new Reader(ref), flaky: new Reader(ref) };
      await Promise.all([chat.steady.connect(hubs[0]), chat.flaky.connect(hubs[1])]);
      world.chats.push(chat);
    }
    return world;
  }

  async send({ chat, policy }) {
    const id = `p${++this.prompts}`;
    const send = { id, text: `prompt ${id} \ud800\0`, when_busy: policy };
    await ops.submit(this.store, this.session, chat.ref, send).then(
      () => chat.accepted.push(id) && chat.tree.add(id),
      (error) => expect([policy, error.code]).toEqual(['reject', 'busy']),
    );
  }

  /** Of any turn, on any branch. Every other one is a regenerate. */
  async edit({ chat, policy, pick }) {
    const [id, replaces] = [`p${++this.prompts}`, pick(chat.accepted)];
    if (!replaces) return;
    const send = { id, replaces, text: pick([undefined, `edit ${id}`]), when_busy: policy };
    await ops.submit(this.store, this.session, chat.ref, send).then(
      () => chat.accepted.push(id) && chat.tree.add(id, replaces),
      (error) => expect([policy === 'interrupt', error.code]).toEqual([false, 'busy']),
    );
  }

  async select({ chat, pick, policy }) {
    const id = pick(chat.accepted);
    if (!id) return;
    if (policy !== 'reject') await this.settle();
    await ops.selectVersion(this.store, chat.ref, id).then(
      () => chat.tree.select(id),
      (error) => expect([policy, error.code]).toEqual(['reject', 'busy']),
    );
  }

  /** Someone else empties the prompt stream. */
  async trim() {
    const queue = this.store.keys.queue(this.chats[0].ref.partition);
    await this.store.call((redis) => redis.xtrim(queue, 'MAXLEN', 0));
  }

  async sendAgain({ chat, pick }) {
    const id = pick(chat.accepted);
    if (!id) return;
    const receipt = await ops.submit(this.store, this.session, chat.ref, {
      id,
      text: 'again',
      when_busy: 'interrupt',
    });
    expect(receipt).toEqual({ type: 'message.duplicate', id });
  }

  async cancel({ chat, pick }) {
    await ops.cancel(this.store, chat.ref, pick([undefined, ...chat.accepted.slice(-3)]));
  }

  /** A gateway dies between revoking the fence and finishing the reply. */
  async cancelAndDie({ chat }) {
    await this.store.run('turns/cancel', chat.ref.keys, [chat.accepted.length, '']);
  }

  /** Leases last no time here, so this takes every turn from whoever has it. */
  async takeOver() {
    const worker = `w${this.attempts.length}`;
    for (const partition of this.store.partitions) {
      await this.claimAll(worker, await ops.reclaim(this.store, partition, worker, 100));
    }
  }

  async take({ pick }) {
    await this.claimAll('w', await take(this.store, this.chats[0].ref.partition, 'w', pick([1, 1, 100])));
  }

  async claimAll(worker, entries) {
    for (const entry of entries) {
      const claim = await ops.claim(this.store, entry, worker, ops.newFence(), Number.MAX_SAFE_INTEGER);
      if (claim === 'cancelled') await ops.finishCancelled(this.store, entry.ref);
      else if (claim) await this.begin(claim);
    }
  }

  /** A worker reads the turns that lead to its own, and no others. */
  async begin(claim) {
    const { tree } = this.chats.find(({ ref }) => ref.id === claim.ref.id);
    const earlier = await ops.readTurnsBefore(this.store, claim.ref, claim.turn, { bound: 0 });
    expect([...earlier, claim].map(({ prompt }) => prompt.id)).toEqual(tree.pathTo(claim.prompt.id));
    this.attempts.push(new Attempt(this.store, claim));
  }

  recent(pick) {
    return pick(this.attempts.slice(-4));
  }

  async write({ pick }) {
    const attempt = this.recent(pick);
    await attempt?.write(`${attempt.claim.fence} `);
  }

  async writeAgain({ pick }) {
    await this.recent(pick)?.resend();
  }

  async finish({ pick }) {
    await this.recent(pick)?.finish();
  }

  async handOver({ pick }) {
    const attempt = this.recent(pick);
    if (attempt) await ops.handOver(this.store, attempt.claim);
  }

  async callTool({ pick }) {
    await this.recent(pick)?.callTool(pick([true, false]));
  }

  async park({ pick }) {
    const attempt = pick(this.attempts.filter(({ hasCalled }) => hasCalled).slice(-2));
    if (attempt) await ops.park(this.store, attempt.claim, attempt.claim.decisions);
  }

  async claimCall({ chat, pick }) {
    const { call } = pick(await readWaitingCalls(this.store, chat.ref)) ?? {};
    if (!call) return;
    const [offer, tab] = [`${call.id} ${call.offered_at}`, pick(['a', 'b', 'c'])];
    const first = this.claimants.get(offer) ?? tab;
    await ops.claimCall(this.store, chat.ref, call.id, tab).then(
      () => expect(this.claimants.set(offer, tab).get(offer)).toBe(first),
      ({ code }) => expect(first === tab ? ['not_awaiting_result'] : REFUSED_CLAIM).toContain(code),
    );
  }

  /** Twice at once, as two tabs might. */
  async answerCall({ chat, pick }) {
    const { call } = pick(await readWaitingCalls(this.store, chat.ref)) ?? {};
    const deliver = (result) => ops.deliverResult(this.store, chat.ref, { call_id: call.id, result });
    if (call) await Promise.allSettled([deliver('\ud800'), deliver([])]);
  }

  /** Claims last no time here. The clock moves on, so that each offer has a time of its own. */
  async lapse({ chat }) {
    this.clock = Math.max(this.clock ?? 0, Date.now()) + 1;
    await ops.expireCalls(this.store, chat.ref, this.clock);
  }

  disconnect({ chat }) {
    chat.flaky.following.stop();
  }

  async reconnect({ chat, pick }) {
    await chat.flaky.connect(pick(this.hubs));
  }

  /** Lets workers run undisturbed until nothing is left of the queue but an empty stream. */
  async settle() {
    const [stream, ...others] = this.store.keys.queueKeys(this.chats[0].ref.partition);
    for (const { ref } of this.chats) await ops.expireCalls(this.store, ref, Date.now() + 7_200_000);
    while (
      await this.store.call(async (redis) => (await redis.xlen(stream)) + (await redis.exists(others)))
    ) {
      const from = this.attempts.length;
      await this.take({ pick: () => 100 });
      await this.takeOver();
      for (const attempt of this.attempts.slice(from)) await attempt.finish();
    }
  }
}
