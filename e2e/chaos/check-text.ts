import type { Json } from '../support/visitor.ts';
import { compare, type Evidence, type Finding } from './evidence.ts';

export function* checkText(evidence: Evidence, reply: Json, extent: 'whole' | 'so far'): Generator<Finding> {
  const { reply_to: id, text } = reply;
  const words = wordsOf(text);
  const length =
    extent === 'whole' ? (evidence.prompts.find((prompt) => prompt.id === id)?.words ?? 0) : words.length;
  const expected = Array.from({ length }, (_, index) => `${id}/${index}`);
  yield* compare(
    expected,
    words.map((word) => word.replace(/@\d+$/, '')),
    'text',
  );
  if (text.includes('  ')) yield { flaw: 'doubled', where: `a blank in the reply to ${id}` };
  if (extent === 'whole' && !words.every((word) => word.includes('@')))
    yield { flaw: 'lost', where: `the end of a word in the reply to ${id}` };

  // A request may be joined only to the very text that it was given, and only if it repeated the last words.
  for (const { at, call } of seamsOf(evidence, reply)) {
    const before = words.slice(call?.firstWord, at).join(' ');
    const { kept, obeyed } = call?.seam ?? {};
    if (!obeyed || ![before, `${before} ${id}/${at}`].includes(kept ?? ''))
      yield { flaw: 'unchecked join', where: `before ${words[at]}` };
  }
}

/** A continuation may have added no word, or have been wiped by a restart, so the seams are only a floor. */
export function* checkResumed(evidence: Evidence): Generator<Finding> {
  const { frames, history, branches, calls } = evidence;
  const heard = frames.flatMap(({ type, message }) => (type === 'reply.finished' ? message : []));
  const counts = new Map<string, number>();
  for (const reply of [history, heard, ...branches].flat()) {
    const { reply_to: id, status, resumed = 0 } = reply;
    if (!id || status !== 'completed') continue;
    const least = counts.get(id) ?? seamsOf(evidence, reply).length;
    const most =
      counts.get(id) ?? calls.filter(({ promptId, seam }) => promptId === id && seam?.obeyed).length;
    if (resumed < least || resumed > most)
      yield { flaw: 'miscounted', where: `${id} has resumed: ${resumed}, not ${least} to ${most}` };
    counts.set(id, resumed);
  }
}

/** The places within a step where another request takes over. */
function seamsOf({ prompts, calls }: Evidence, { reply_to, text }: Json) {
  const { callAt } = prompts.find(({ id }) => id === reply_to) ?? {};
  const serials = wordsOf(text).map((word) => word.split('@')[1]);
  return serials.flatMap((serial, at) =>
    serial && at > 0 && at !== callAt && serial !== serials[at - 1]
      ? { at, call: calls.find((call) => call.serial === Number(serial)) }
      : [],
  );
}

function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
