// A formula's marks also stand for money, shell variables and escaped brackets. What is between them decides.

interface Candidate {
  tex: string;
  closed: boolean;
  startsLine: boolean;
  /** Nothing else is on its lines. */
  alone: boolean;
  /** The next few characters. */
  after: string;
}

export type Judge = (candidate: Candidate) => 'inline' | 'block' | undefined;

const TEX_SIGN = /[\\^_=]/;
const COMMAND = /\\[a-z]/;
const WORD = /(?<![a-z])(?!sin|cos|tan|log)(?:[a-z]{3,}|or|to|is|in|of|at|if|on)(?![a-z])/.source;
const CJK = /[\u3000-\u9fff\uac00-\ud7af\uff00-\uffef]/.source;
/** A word beside another, or any Chinese, Japanese or Korean. */
const WORDS = new RegExp(String.raw`${WORD}[,.:]?\s+\w|\w[,.:]?\s+${WORD}|${CJK}`, 'i');

export function isProse(tex: string): boolean {
  const hasLink = tex.includes('](http');
  const hasOwnLine = /^ *\n.*\n\s*$/.test(tex);
  return hasLink || (!hasOwnLine && !TEX_SIGN.test(tex) && WORDS.test(tex));
}

export const inBrackets: Judge = ({ tex, closed, alone }) => {
  const isCitation = /^\d[\d, -]*$/.test(tex);
  const looksLikeTex = TEX_SIGN.test(tex) || /\+|^\s/.test(tex);
  const hasJustOpened = !closed && !tex;
  return (alone && !isCitation) || looksLikeTex || hasJustOpened ? 'block' : undefined;
};

export const inDoubleDollars: Judge = ({ tex, closed, startsLine, alone }) => {
  const endsCell = /^ \|(?:\s|$)/.test(tex);
  if (endsCell) return undefined;
  if (!tex.includes('\n')) return alone || /\\tag|\\begin/.test(tex) ? 'block' : 'inline';
  const closesOnOwnLine = /\n[ \t>]*$/.test(tex);
  return startsLine || (closed && (closesOnOwnLine || COMMAND.test(tex))) ? 'block' : undefined;
};

export const inDollars: Judge = ({ tex, closed, after }) =>
  (closed ? isBetweenDollars(tex, after) : beginsLikeTex(tex)) ? 'inline' : undefined;

function isBetweenDollars(tex: string, after: string): boolean {
  // "$5 and $10"
  if (/^\s/.test(tex) !== /\s$/.test(tex)) return false;
  // "$5-$10" and "$HOME/$USER", but not "$n$th"
  if (/^(?!(?:th|st|nd|rd|s)\b)[A-Za-z\d{]/.test(after)) return false;
  // "($) or ($)", "$(a)/$(b)", "| $ | $ |" and "**$5** in **$**"
  if (/^[),]|[(/]$|^ \| |^[\d.,]+\*\*/.test(tex)) return false;
  // "5 $ - 10 $"
  if (/^ \S+ [\d.,]+ $/.test(tex) && !TEX_SIGN.test(tex)) return false;
  return /[\p{L}\d\\=<>+]/u.test(tex);
}

function beginsLikeTex(tex: string): boolean {
  const startsWithVariable = /^(?:[a-z]\b|[a-z]_[\w{]\b|[A-Z][ (])/.test(tex);
  const hasPower = /^[^\d\s].*\^/.test(tex);
  return (startsWithVariable || hasPower || COMMAND.test(tex)) && !WORDS.test(tex);
}
