import type { List, Nodes, Paragraph, PhrasingContent, Root, Table } from 'mdast';
import { visit } from 'unist-util-visit';

const MAX_COLUMNS = 100;

/** Mends the places where the way from this tree to HTML would drop or change what the model wrote. */
export function keepWritten(tree: Root, text: string): void {
  const sourceOf = ({ position }: Nodes): string => text.slice(position?.start.offset, position?.end.offset);
  const cited = new Set<string>();
  visit(tree, (node) => {
    if ('identifier' in node && node.type.endsWith('Reference')) cited.add(node.identifier);
  });

  visit(tree, (node, index = 0, parent) => {
    const isUncited =
      (node.type === 'definition' || node.type === 'footnoteDefinition') && !cited.has(node.identifier);
    // The answer "42." is no list.
    const isBareMark = node.type === 'list' && /^\S+$/.test(sourceOf(node));
    if (parent && (isUncited || isBareMark)) {
      const children: Paragraph['children'] = [{ type: 'text', value: sourceOf(node) }];
      parent.children[index] = { type: 'paragraph', children, position: node.position };
      return index;
    }
    if (node.type === 'list' && node.ordered) keepNumbers(node, sourceOf);
    if (node.type === 'table') keepCells(node);
    return undefined;
  });
  breakLines(tree, /\r?\n/);
}

/** A row may have more cells than the heading. The others are filled up to match, within reason. */
function keepCells(table: Table): void {
  const length = Math.max(...table.children.map((row) => row.children.length));
  const align = Array.from({ length }, (_, column) => table.align?.[column] ?? null);
  table.align = length > MAX_COLUMNS ? null : align;
}

/** A countdown stays one. Only "1." on every item asks to be counted. */
function keepNumbers({ children }: List, sourceOf: (node: Nodes) => string): void {
  const numbers = children.map((item) => Number.parseInt(sourceOf(item), 10));
  if (new Set(numbers).size === 1) return;
  for (const [index, item] of children.entries()) {
    const jumps = index > 0 && numbers[index] !== Number(numbers[index - 1]) + 1;
    if (jumps) item.data = { hProperties: { value: String(numbers[index]) } };
  }
}

/** Models write single line breaks, and mean them. A cell has only `<br>` to say so. */
function breakLines(node: Nodes, mark: RegExp): void {
  if (!('children' in node)) return;
  const isBlock = (sibling?: Nodes): boolean => sibling?.type === 'formula' && sibling.data.hProperties.block;
  (node.children as Nodes[]) = node.children.flatMap((child, index, all): Nodes[] => {
    breakLines(child, child.type === 'tableCell' ? /<br ?\/?>/i : mark);
    if (child.type !== 'text') return [child];
    const text = isBlock(all[index - 1]) ? child.value.trimStart() : child.value;
    const lines = text
      .split(mark)
      .flatMap((value): PhrasingContent[] => [{ type: 'break' }, { type: 'text', value }]);
    return lines.slice(1);
  });
}
