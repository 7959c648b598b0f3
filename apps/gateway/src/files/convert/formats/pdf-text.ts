import type { getDocumentProxy } from 'unpdf';

export type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

/** Fonts share a glyph between a Chinese character and the radical that looks like it, and PDFs name the radical. */
const RADICALS = /[\u2f00-\u2fd5]/g;

export async function textOfPage(pdf: Pdf, number: number): Promise<string> {
  const page = await pdf.getPage(number);
  const { items } = await page.getTextContent();
  page.cleanup();
  return items
    .map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : ''))
    .join('')
    .replace(RADICALS, (radical) => radical.normalize('NFKC'))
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
