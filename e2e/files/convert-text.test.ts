import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { convertFile } from '../../apps/gateway/src/files/convert/index.ts';
import { noise, SAMPLE_TEXT, sampleImage, sampleText, sampleZip } from '../support/sample-files.ts';
import { asciiPdf } from './support/odd-pdfs.ts';

const latin1 = (text) => Buffer.from(text, 'latin1');

async function read(bytes) {
  const { media_type, content } = await convertFile(bytes);
  expect(media_type).toBe('text/plain');
  return content.toString();
}

test.for([
  SAMPLE_TEXT,
  'Hi',
  'Привет, мир',
  '你好，世界。今天天气很好',
  '你好世界',
  'こんにちは、世界',
  '안녕하세요 여러분',
  'مرحبا بالعالم',
  'สวัสดีชาวโลก',
  'नमस्ते दुनिया',
  'ሰላም ዓለም',
  'Done 🎉🎉',
  `${'long '.repeat(20_000)}é`,
])('text %# reads the same in UTF-8 and UTF-16, with or without a mark', async (text) => {
  for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
    for (const bom of [false, true]) {
      expect(await read(sampleText(text, encoding, { bom })), `${encoding}, mark: ${bom}`).toBe(text);
    }
  }
});

test.for([SAMPLE_TEXT, '€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ', 'äöüß ÄÖÜ', 'café', `${'long '.repeat(20_000)}é`])(
  'text %# reads the same in Windows-1252',
  async (text) => {
    expect(await read(sampleText(text, 'windows-1252'))).toBe(text);
  },
);

test('a stray byte does not garble the rest of a UTF-8 file', async () => {
  expect(await read(Buffer.concat([Buffer.from('Grüße für '), latin1('Andr\xe9.')]))).toBe(
    'Grüße für Andr\ufffd.',
  );
});

test.for([
  'BMW,Audi\n1,2\n',
  'MZ is a maker of motorcycles.',
  'GIF89a is the newer version.',
  'ID3 tags name the artist.',
  'PK\tname\n1\tAda\n',
  '%PDF-1.7 is how a PDF begins.',
  `A small PDF:\n\n${asciiPdf('Hello')}\nThat is all.`,
  '<!doctype html><script>alert(1)</script>',
  '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>',
  '\x1b[31mfailed\x1b[0m\f\n',
  'id\x01name\n1\x01Ada\n',
])('text %# is text, whatever it looks like', async (text) => {
  expect(await read(Buffer.from(text))).toBe(text);
});

test.for([
  ['is empty', Buffer.alloc(0)],
  ['is empty', sampleText('\r\n', 'utf-16le', { bom: true })],
  ['an archive (ZIP). Unpack it', sampleZip()],
  ['an archive (ZIP)', sampleZip('report.pdf', asciiPdf('Hello'))],
  ['an archive (GZ)', gzipSync('Hello')],
  ['Word document or the like (DOCX). Save it as PDF', office('wordprocessingml.document')],
  ['Excel workbook or the like (XLSX). Save each sheet as CSV', office('spreadsheetml.sheet')],
  ['Office file', Buffer.from('d0cf11e0a1b11ae1'.padEnd(1024, '0'), 'hex')],
  ['audio (WAV)', latin1('RIFF\x24\0\0\0WAVEfmt \x10\0\0\0')],
  ['a video (MP4)', latin1('\0\0\0\x18ftypmp42\0\0\0\0mp42isom')],
  ['a program (EXE)', latin1('MZ\x90\0\x03\0\0\0')],
  ['(TIF). Save it as JPEG or PNG', await sampleImage('tiff')],
  ['PNG image is cut short', latin1('\x89PNG\r\n\x1a\n')],
  ['JPEG image is cut short', latin1('\xff\xd8\xff\xe0')],
  ['PDF is cut short', latin1('%PDF-1.7')],
  ['unknown type', noise(4096)],
  ['unknown type', Buffer.alloc(4096)],
  [
    'Save it as UTF-8',
    latin1(
      '\xdd\xf2\xee\xf2 \xf2\xe5\xea\xf1\xf2 \xed\xe0\xef\xe8\xf1\xe0\xed \xe4\xe0\xe2\xed\xee \xe4\xee\xec\xe0',
    ),
  ],
])('a file is refused with: %s', async ([cause, bytes]) => {
  await expect(convertFile(bytes)).rejects.toMatchObject({
    code: 'unsupported_file',
    message: expect.stringContaining(cause),
  });
});

function office(kind) {
  const type = `application/vnd.openxmlformats-officedocument.${kind}.main+xml`;
  return sampleZip('[Content_Types].xml', Buffer.from(`<Types><Override ContentType="${type}"/></Types>`));
}
