import { PDFDocument } from 'pdf-lib';
import { expect, test } from 'vitest';
import { convertFile } from '../../apps/gateway/src/files/convert/index.ts';
import { noise, samplePdf, sampleText } from '../support/sample-files.ts';
import { asciiPdf, eastAsianPdf, encryptedPdf, glyphByGlyphPdf } from './support/odd-pdfs.ts';

const textOf = async (bytes) => (await convertFile(bytes)).text.toString();
const backwards = (text) => [...text].reverse().join('');
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

test('a PDF is kept whole, with its pages counted and its text marked by page', async () => {
  const pdf = await samplePdf(['Größe: 3 €', '', 'One\nTwo']);
  expect(await convertFile(pdf)).toEqual({
    content: pdf,
    media_type: 'application/pdf',
    pages: 3,
    text: Buffer.from('[Page 1]\nGröße: 3 €\n\n[Page 3]\nOne\nTwo'),
  });
});

test('a scan has pages and no text', async () => {
  expect(await convertFile(await samplePdf(['', '']))).toMatchObject({ pages: 2, text: Buffer.alloc(0) });
});

test.for([
  ['你好世界', sampleText('你好世界', 'utf-16be'), 'UniGB-UCS2-H', 'GB1'],
  ['안녕하세요', sampleText('안녕하세요', 'utf-16be'), 'UniKS-UCS2-H', 'Korea1'],
  ['日本語', Buffer.from('93fa967b8cea', 'hex'), '90ms-RKSJ-H', 'Japan1'],
])('%s is read without a font in the file', async ([text, ...font]) => {
  expect(await textOf(eastAsianPdf(...font))).toBe(text);
});

test.for([
  ['\ufe8e\ufe92\ufea3\ufeae\ufee3', 'مرحبا'],
  [`${backwards('עולם')} 12 ${backwards('שלום')}`, 'שלום 12 עולם'],
  [`They said ${backwards('שלום לך')} to us`, 'They said שלום לך to us'],
  ['\u2f42\u5b57', '文字'],
])('glyphs become the letters that a reader sees, in their order (%#)', async ([glyphs, text]) => {
  expect(await textOf(glyphByGlyphPdf(glyphs))).toBe(text);
});

test('what was filled into a form is part of the text', async () => {
  const pdf = await PDFDocument.load(await samplePdf(['Application']));
  for (const [name, value] of Object.entries({ surname: 'Lovelace', title: '' })) {
    const field = pdf.getForm().createTextField(name);
    field.setText(value);
    field.addToPage(pdf.getPage(0));
  }
  expect(await textOf(Buffer.from(await pdf.save()))).toBe('Application\n\n[Form fields]\nsurname: Lovelace');
});

test('a PDF that is locked only against editing is read', async () => {
  expect(await textOf(encryptedPdf('Statement', ''))).toBe('Statement');
});

test('junk around a PDF is passed over, also where the PDF is all ASCII', async () => {
  for (const pdf of [asciiPdf('Hello'), await samplePdf(['Hello'])]) {
    for (const junk of ['', '\ufeff', '\r\n ', 'Content-Type: application/pdf\r\n\r\n', noise(500)]) {
      expect(await textOf(join(junk, pdf))).toBe('Hello');
    }
    expect(await textOf(join(pdf, Buffer.alloc(5000)))).toBe('Hello');
  }
});

test('a locked, cut or damaged PDF is refused with the cause', async () => {
  const whole = await samplePdf(['One', 'Two']);
  for (const [bytes, cause] of [
    [encryptedPdf('Statement', 'secret'), 'locked with a password'],
    [whole.subarray(0, whole.length / 2), 'cut short'],
    [whole.subarray(0, 15), 'cut short'],
    [asciiPdf('Hello').subarray(0, -200), 'cut short'],
    [join(whole, '\n9 0 obj\n<< /Type'), 'cut short'],
    [join('%PDF-1.7\n', noise(2000), '\n%%EOF'), 'damaged'],
  ]) {
    await expect(convertFile(bytes)).rejects.toMatchObject({
      code: 'unsupported_file',
      message: expect.stringContaining(cause),
    });
  }
});

test('a PDF with too many pages is refused', async () => {
  const pdf = await PDFDocument.create();
  for (let page = 0; page < 2001; page++) pdf.addPage();
  await expect(convertFile(Buffer.from(await pdf.save({ objectsPerTick: Infinity })))).rejects.toMatchObject({
    code: 'file_too_large',
    message: expect.stringContaining('2001 pages'),
  });
});
