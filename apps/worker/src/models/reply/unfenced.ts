const FENCE = '```';

/** The JSON in a text that has it in a code fence, with or without words around it. Any other text is left alone. */
export function unfenced(text: string): string {
  const [open, close] = [text.indexOf(FENCE), text.lastIndexOf(FENCE)];
  // Where a stop sequence has taken the closing fence, only a text that opens with one counts as fenced.
  const isFenced = open < close ? !/^\s*[{["]/.test(text) : text.trimStart().startsWith(FENCE);
  if (!isFenced) return text;
  return text
    .slice(open + FENCE.length, open < close ? close : undefined)
    .replace(/^(json\w*|\w+(?=\s*[{[]))/i, '')
    .trim();
}
