import type { Nodes, Root } from 'mdast';

type Direction = 'ltr' | 'rtl';

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;
const BLOCKS = ['paragraph', 'heading', 'list', 'listItem', 'blockquote', 'table', 'tableCell'];

/** `dir="auto"` would not do: a list ignores items that have it, and a sentence may open with a Latin name. */
export function setDirections(tree: Root, text: string): void {
  if (RIGHT_TO_LEFT.test(text)) direct(tree, 'ltr');
}

function direct(node: Nodes, inherited: Direction): void {
  const dir = (BLOCKS.includes(node.type) && directionOf(proseOf(node))) || inherited;
  if (dir !== inherited) node.data = { ...node.data, hProperties: { ...node.data?.hProperties, dir } };
  if ('children' in node) for (const child of node.children) direct(child, dir);
}

function directionOf(prose: string): Direction | undefined {
  const words = prose.match(/\p{L}\S*/gu)?.map((word) => RIGHT_TO_LEFT.test(word));
  if (!words) return undefined;
  return words[0] || words.filter(Boolean).length >= (words.length * 2) / 3 ? 'rtl' : 'ltr';
}

function proseOf(node: Nodes): string {
  if (node.type === 'text') return node.value;
  return 'children' in node ? node.children.map(proseOf).join(' ') : '';
}
