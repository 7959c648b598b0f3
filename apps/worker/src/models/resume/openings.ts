// How an answer must begin, to be joined to the text that was kept.
import { TextBuffer } from '../reply/text-buffer.ts';
import { MOST_PREAMBLE_CHARS, mayLeadIn } from './preamble.ts';

/** What is new in the answer so far, once the seam is found. */
export type Verdict = { fresh: string } | 'undecided' | 'mismatch';

export interface Opening {
  read(piece: string): Verdict;
  /** The answer has no more text. */
  end(): Verdict;
}

/** Less than this may be said twice, or turn up in an apology, by chance. */
const TELLING_CHARS = 12;
/** An answer that repeats this much of a prefill's start, and then strays, has started again. */
const RESTARTED_CHARS = 24;
const APOLOGIES = ["I'm sorry", 'I’m sorry', 'I am sorry', 'I apolog', 'My apolog', 'Apolog', 'Sorry'];

/** After a prefill that the server is known to go on from, and never to send back. */
export const AT_ONCE: Opening = { read: (fresh) => ({ fresh }), end: () => ({ fresh: '' }) };

/** After a prefill that the server may send back first. */
export class AfterEcho implements Opening {
  private echoed = 0;

  constructor(private readonly kept: string) {}

  read(piece: string): Verdict {
    const { kept } = this;
    let same = 0;
    while (same < piece.length && piece[same] === kept[this.echoed + same]) same++;
    this.echoed += same;
    if (this.echoed < kept.length) return same < piece.length ? this.stray(piece.slice(same)) : 'undecided';
    // After "ha" or "la la ", the same again may as well be what comes next.
    const mayBeNew = kept.length < TELLING_CHARS || (kept + kept).indexOf(kept, 1) < kept.length;
    return mayBeNew ? 'mismatch' : { fresh: piece.slice(same) };
  }

  end(): Verdict {
    return this.stray('');
  }

  private stray(rest: string): Verdict {
    return this.echoed < RESTARTED_CHARS ? { fresh: this.kept.slice(0, this.echoed) + rest } : 'mismatch';
  }
}

/** After a request to begin with `quote`. */
export function afterAsking(kept: string, quote: string): Opening {
  return quote.length < TELLING_CHARS ? new AfterFewWords(kept, quote) : new AfterQuote(kept, quote);
}

/** A short preamble may come first, and then more of the kept text. */
class AfterQuote implements Opening {
  private readonly answer = new TextBuffer();
  private tail = '';
  private nextCheck: number;

  constructor(
    private readonly kept: string,
    private readonly quote: string,
  ) {
    this.nextCheck = MOST_PREAMBLE_CHARS + quote.length;
  }

  read(piece: string): Verdict {
    const { answer, quote } = this;
    const recent = this.tail + piece;
    answer.append(piece);
    const at = recent.indexOf(quote);
    if (at >= 0) {
      const before = answer.toString().slice(0, answer.length - recent.length + at);
      return mayLeadIn(before, quote, this.kept) ? { fresh: recent.slice(at + quote.length) } : 'mismatch';
    }
    this.tail = recent.slice(-quote.length);
    if (answer.length < this.nextCheck) return 'undecided';
    // Ever more rarely, or a long echo would take quadratic time.
    this.nextCheck = answer.length * 2;
    return this.kept.includes(answer.toString().slice(MOST_PREAMBLE_CHARS)) ? 'undecided' : 'mismatch';
  }

  end(): Verdict {
    return 'mismatch';
  }
}

/** So few words may turn up by chance, so nothing may come first, and they must not be the start of an apology. */
class AfterFewWords implements Opening {
  private answer = '';

  constructor(
    private readonly kept: string,
    private readonly quote: string,
  ) {}

  read(piece: string): Verdict {
    this.answer += piece;
    const { opening } = this;
    const mayGrow = [this.quote, ...APOLOGIES].some(
      (words) => words !== opening && words.startsWith(opening),
    );
    return mayGrow && this.answer.length <= MOST_PREAMBLE_CHARS ? 'undecided' : this.end();
  }

  end(): Verdict {
    const { opening, quote } = this;
    const obeys = opening.startsWith(quote) && !APOLOGIES.some((words) => opening.startsWith(words));
    const blanks = this.answer.slice(0, this.answer.length - opening.length);
    return obeys && mayLeadIn(blanks, quote, this.kept) ? { fresh: opening.slice(quote.length) } : 'mismatch';
  }

  private get opening(): string {
    return this.answer.trimStart();
  }
}
