// Judges a run from what users, the model and the tools saw. It shares no code with Turnwire.
import type { Json } from '../support/visitor.ts';
import { checkStores } from './check-stores.ts';
import { checkResumed, checkText } from './check-text.ts';
import { compare, type Evidence, type Finding } from './evidence.ts';
import { promptIds, Tree } from './tree.ts';

export function check(evidence: Evidence): Finding[] {
  const tree = new Tree(evidence);
  return [
    ...checkFrames(evidence),
    ...checkSnapshots(evidence, tree),
    ...checkHistory(evidence, tree),
    ...checkResumed(evidence),
    ...checkStores(evidence, tree),
    ...checkCalls(evidence, tree),
    ...checkEffects(evidence),
  ];
}

/** Adds the deltas up itself: `reply.finished` holds the whole text, and would hide a flaw in them. */
function* checkFrames(evidence: Evidence): Generator<Finding> {
  const { prompts, frames, history, branches } = evidence;
  const ids = prompts.map(({ id }) => id);
  const cursors = new Set<string>();
  const [accepted, finished] = [[] as string[], [] as string[]];
  const texts = new Map<string, string>();
  let open: Json;
  // A tab that comes back to a snapshot is not shown the turns whose branch was left while it was away.
  const missable = new Set<string>();
  let awaySince: number | undefined;
  function catchUp(until: number): void {
    if (branches.length > 0) for (const id of ids.slice(awaySince ?? until, until)) missable.add(id);
    awaySince = undefined;
  }
  const expected = (seen: string[]): string[] => ids.filter((id) => seen.includes(id) || !missable.has(id));
  const isNewer = (id: string, seen: string[]): boolean =>
    !ids.includes(id) || ids.indexOf(id) > ids.indexOf(seen.at(-1) ?? '');

  function* end({ reply_to: id, text }: Json, isNews: boolean): Generator<Finding> {
    if (isNews || isNewer(id, finished)) finished.push(id);
    if ((texts.get(id) ?? text) !== text) yield { flaw: 'doubled', where: `${id} has two texts` };
    texts.set(id, text);
  }

  for (const { type, cursor, message, messages, reply_id, text, reason } of frames) {
    if (cursor && type !== 'snapshot' && cursors.has(cursor))
      yield { flaw: 'doubled', where: `event ${cursor}` };
    cursors.add(cursor);
    if (type === 'message.accepted') {
      catchUp(ids.indexOf(message.id));
      accepted.push(message.id);
    } else if (type === 'reply.delta') {
      if (open?.id === reply_id) open.text += text;
      else yield { flaw: 'misdelivered', where: `a delta for ${reply_id}, which is not under way` };
    } else if (type === 'reply.started' || type === 'reply.restarted') {
      if (open) yield* checkText(evidence, open, 'so far');
      if (open && type === 'reply.started') {
        yield { flaw: open.id === message.id ? 'doubled' : 'reordered', where: `the start of ${message.id}` };
      }
      open = { ...message };
    } else if (type === 'reply.finished') {
      const streamed = { ...message, text: open?.id === message.id ? open.text : '' };
      yield* checkText(evidence, streamed, message.status === 'completed' ? 'whole' : 'so far');
      yield* end(streamed, true);
      yield* end(message, false);
      open = undefined;
    } else if (type === 'snapshot') {
      if (open) yield* checkText(evidence, open, 'so far');
      open = undefined;
      if (!reason) awaySince ??= ids.indexOf(finished.at(-1) ?? '') + 1;
      for (const held of messages) {
        if (held.role === 'user') {
          if (isNewer(held.id, accepted)) accepted.push(held.id);
        } else if (held.status === 'streaming' || held.status === 'awaiting_approval') open = { ...held };
        else yield* end(held, false);
      }
    }
  }

  catchUp(ids.length);
  for (const stored of [history, ...branches].flat())
    if (texts.has(stored.reply_to)) yield* end(stored, false);
  yield* compare(expected(accepted), accepted, 'acknowledgements');
  for (const finding of compare(expected(finished), finished, 'replies')) {
    yield finding.flaw === 'lost' ? { ...finding, flaw: 'unanswered' } : finding;
  }
}

/** A snapshot holds the end of one branch, and nothing of another. */
function* checkSnapshots({ frames }: Evidence, tree: Tree): Generator<Finding> {
  for (const { messages } of frames.filter(({ type }) => type === 'snapshot')) {
    const held = promptIds(messages);
    yield* compare(tree.pathTo(held.at(-1)).slice(-held.length), held, 'a snapshot');
  }
}

function* checkHistory(evidence: Evidence, tree: Tree): Generator<Finding> {
  const { prompts, history, branches } = evidence;
  const texts = new Map(prompts.map((prompt) => [prompt.id, JSON.stringify(prompt)]));
  for (const branch of [history, ...branches]) {
    yield* compare(
      tree.pathTo(promptIds(branch).at(-1)).flatMap((id) => [texts.get(id) ?? id, `the reply to ${id}`]),
      branch.map(({ role, text, reply_to }) => (role === 'user' ? text : `the reply to ${reply_to}`)),
      'history',
    );
  }
  const stored = new Map([history, ...branches].flat().map((message) => [message.id, message]));
  for (const { id } of prompts) if (!stored.has(id)) yield { flaw: 'lost', where: `${id} is on no branch` };
  for (const message of stored.values()) {
    const { id, role, status, versions = [id] } = message;
    if (role === 'user') yield* compare(tree.versionsOf(id), versions, `the versions of ${id}`);
    else if (status === 'completed') yield* checkText(evidence, message, 'whole');
    else yield { flaw: 'unanswered', where: `${id} is ${status}: ${message.error?.code}` };
  }
}

/** The model must get the turns that lead to a prompt, in order. The window may start anywhere. */
function* checkCalls({ calls }: Evidence, tree: Tree): Generator<Finding> {
  for (const { promptId, earlier } of calls) {
    const before = tree.pathTo(promptId).slice(0, -1);
    yield* compare(before.slice(-Math.max(earlier.length, 1)), earlier, `the window of ${promptId}`);
  }
}

function* checkEffects({ prompts, history, branches, effects }: Evidence): Generator<Finding> {
  const stored = [history, ...branches].flat();
  for (const { id, approved } of prompts) {
    const { size } = new Set(effects.filter(({ promptId }) => promptId === id).map(({ key }) => key));
    const call = stored.find(({ reply_to }) => reply_to === id)?.tool_calls?.[0];
    if (size > 1) yield { flaw: 'repeated effect', where: id };
    if (size > 0 && approved === false) yield { flaw: 'unapproved effect', where: id };
    if (size === 0 && call?.status === 'completed') yield { flaw: 'lost', where: `the effect of ${id}` };
  }
}
