import type { getDocumentProxy } from 'unpdf';
import { type Piece, textOfLine } from './line.ts';

export type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

/** PDFs name glyphs where letters are meant: Chinese radicals, ligatures, and the joined forms of Arabic. */
const GLYPH_FORMS = /[\u2f00-\u2fd5\ufb00-\ufdef\ufe70-\ufefc]/g;

export async function textOfPage(pdf: Pdf, number: number): Promise<string> {
  const page = await pdf.getPage(number);
  const { items } = await page.getTextContent();
  page.cleanup();
  const lines: Piece[][] = [[]];
  for (const item of items.filter((item) => 'str' in item)) {
    if (item.str) lines.at(-1)?.push(item);
    if (item.hasEOL) lines.push([]);
  }
  return lines
    .map(textOfLine)
    .join('\n')
    .replace(GLYPH_FORMS, (form) => form.normalize('NFKC'))
    .replaceAll('\0', '')
    .trim();
}

/** What was filled in is no part of a page's text. A line for each field that has a value. */
export async function formEntriesOf(pdf: Pdf): Promise<string> {
  const fields = await pdf.getFieldObjects().catch(() => null);
  return Object.entries(fields ?? {})
    .flatMap(([name, widgets]) => {
      const value = (widgets as { value?: unknown }[]).find((widget) => widget.value)?.value;
      return value ? `${name}: ${value}` : [];
    })
    .join('\n');
}
