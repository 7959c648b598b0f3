/** A cut by UTF-16 units may leave the first half of a character, such as an emoji, at a text's end. */
export function dropHalfCharacter(text: string): string {
  return text.replace(/[\ud800-\udbff]$/, '');
}
