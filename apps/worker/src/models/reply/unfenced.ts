const FENCE = '```';

/** The JSON in a text that has it in a code fence, with or without words around it. Any other text is left alone. */
export function unfenced(text: string): string {
  const [open, close] = [text.indexOf(FENCE), text.lastIndexOf(FENCE)];
  if (open === close || /^\s*[{["]/.test(text)) return text;
  return text
    .slice(open + FENCE.length, close)
    .replace(/^json\w*/i, '')
    .trim();
}
