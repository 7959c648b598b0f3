import type { Attachment } from '../types.ts';
import type { Omission } from './file-block.ts';
import { oldestBeyond } from './leave-out.ts';
import { kindOf, TOKENS_PER_PAGE, wholeTokens } from './weights.ts';

/** How a file goes in one request: as its bytes, as its text, or as a note that says why not. */
export type Form = 'whole' | 'text' | Omission;

type Limit = [most: number, size: (file: Attachment) => number];

/** As base64, this is the 32 MB that providers take in one request. */
const MOST_BYTES = 23 * 1024 * 1024;
const MOST_IMAGES = 20;
const MOST_PAGES = 100;
const MOST_DOCUMENTS = 20;

interface Circumstances {
  /** Why this model does not get a file whole, if it does not. */
  objection(file: Attachment): Omission | undefined;
  /** The tokens that the model's context has left for documents. */
  room: number;
}

/** `byTurn` has each turn's files, and the new prompt's last. */
export function chooseForms(
  byTurn: Attachment[][],
  { objection, room }: Circumstances,
): Map<Attachment, Form> {
  const forms = new Map<Attachment, Form>();
  const having = (form: Form): Attachment[] => [...forms.keys()].filter((file) => forms.get(file) === form);
  function demote(file: Attachment, why: Omission): void {
    forms.set(file, kindOf(file) === 'image' ? why : 'text');
  }

  for (const file of byTurn.flat()) {
    const why = objection(file) ?? (file.isLeftOut ? 'old' : undefined);
    if (why) demote(file, why);
    else forms.set(file, kindOf(file) === 'text' ? 'text' : 'whole');
  }
  const limits: Limit[] = [
    [Math.min(room, MOST_PAGES * TOKENS_PER_PAGE), (file) => (isPdf(file) ? wholeTokens(file) : 0)],
    [MOST_IMAGES, (file) => (isPdf(file) ? 0 : 1)],
    [MOST_BYTES, ({ bytes }) => bytes],
  ];
  const newest = byTurn.findLast(({ length }) => length > 0) ?? [];
  for (const limit of limits) {
    for (const file of beyond(having('whole'), newest, limit))
      demote(file, newest.includes(file) ? 'too_large' : 'old');
  }
  for (const file of having('text').slice(0, -MOST_DOCUMENTS)) forms.set(file, 'old');
  return forms;
}

/** The newest files go first, as far as they fit. Older ones leave in steps. */
function beyond(files: Attachment[], newest: Attachment[], [most, size]: Limit): Attachment[] {
  let left = most;
  const tooLarge = files.filter((file) => {
    if (!newest.includes(file)) return size(file) > most;
    if (size(file) > left) return true;
    left -= size(file);
    return false;
  });
  const others = files.filter((file) => !tooLarge.includes(file));
  return [...tooLarge, ...oldestBeyond(others, most, size).filter((file) => !newest.includes(file))];
}

function isPdf(file: Attachment): boolean {
  return kindOf(file) === 'pdf';
}
