import { Refusal } from '../../protocol/index.ts';
import type { Store } from '../redis/store.ts';
import { historyOf } from './choose-source.ts';
import type { HistorySource, Outline, TurnRecord } from './history-source.ts';

const LINE_END = ']}\n';

/**
 * All of an owner's conversations as JSON Lines, in pieces of one small read each. A line is closed only by the
 * piece that opens the next, or by the last. So an export that fails ends in a line that does not parse.
 */
export async function* exportHistory(store: Store, owner: string): AsyncGenerator<string> {
  const history = await historyOf(store, owner);
  let closing = '';
  for (const id of await history.list()) {
    const start = await readStart(history, id);
    if (!start) continue;
    const { outline, records } = start;
    yield closing + opening(outline) + messagesOf(records);
    for (let turn = outline.first + records.length; turn <= outline.last; ) {
      const more = await history.readFrom(outline, turn);
      if (more.length === 0) throw changedMeanwhile();
      yield `,${messagesOf(more)}`;
      turn += more.length;
    }
    closing = LINE_END;
  }
  yield closing;
}

/** Until a line has begun, a clear or a deletion costs no more than a second look. */
async function readStart(
  history: HistorySource,
  id: string,
): Promise<{ outline: Outline; records: TurnRecord[] } | undefined> {
  for (let look = 0; look < 2; look++) {
    const outline = await history.outline(id);
    if (!outline) return undefined;
    if (outline.last < outline.first) return { outline, records: [] };
    const records = await history.readFrom(outline, outline.first);
    if (records.length > 0) return { outline, records };
  }
  throw changedMeanwhile();
}

function opening({ conversation, first, tip }: Outline): string {
  const line = JSON.stringify({ ...conversation, active_turn: tip < first ? null : tip, messages: [] });
  return onOneLine(line.slice(0, -']}'.length));
}

/** Fields join the stored JSON without its being parsed. */
function messagesOf(records: TurnRecord[]): string {
  const messages = records.flatMap(({ turn, parent, prompt, reply, feedback }) => {
    const place = `,"turn":${turn},"parent_turn":${parent}}`;
    const rated = feedback ? `,"feedback":${feedback}` : '';
    return [prompt.slice(0, -1) + place, ...(reply ? [reply.slice(0, -1) + rated + place] : [])];
  });
  return onOneLine(messages.join(','));
}

/** JSON leaves these three as they are, and some readers of lines break at them. */
function onOneLine(json: string): string {
  return json.replace(
    /[\u0085\u2028\u2029]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function changedMeanwhile(): Refusal {
  return new Refusal('busy', 'A conversation was cleared or deleted during the export. Export again.', 1000);
}
