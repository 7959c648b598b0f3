// PDFs that no PDF library writes: locked ones, bombs, and those with East Asian encodings.
import { createHash } from 'node:crypto';
import { constants, deflateSync } from 'node:zlib';

const HELVETICA = '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>';

function stream(data, entries = '') {
  return `<< /Length ${data.length} ${entries} >>\nstream\n${data.toString('latin1')}\nendstream`;
}

/** One page, whose content is object 4. `more` are the objects from 5 on. */
function onePage(content, { font = HELVETICA, resources = '', more = [], trailer = '' } = {}) {
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R
       /Resources << /Font << /F ${font} >> ${resources} >> >>`,
    content,
    ...more,
  ];
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + end, 'latin1');
}

const showing = (bytes) => Buffer.from(`BT /F 12 Tf 50 750 Td <${bytes.toString('hex')}> Tj ET`);

/** Has no byte outside ASCII. */
export function asciiPdf(text) {
  return onePage(stream(showing(Buffer.from(text))));
}

/** Names one of Adobe's encodings, and holds neither the font nor a map to Unicode. */
export function eastAsianPdf(bytes, encoding, ordering) {
  const font = `<< /Type /Font /Subtype /Type0 /BaseFont /Mincho /Encoding /${encoding} /DescendantFonts [<<
    /Type /Font /Subtype /CIDFontType0 /BaseFont /Mincho
    /CIDSystemInfo << /Registry (Adobe) /Ordering (${ordering}) /Supplement 2 >>
    /FontDescriptor << /Type /FontDescriptor /FontName /Mincho /Flags 6 >> >>] >>`;
  return onePage(stream(showing(bytes)), { font });
}

/** Draws each character by itself and from the left, as a browser does. `glyphs` are in that order. */
export function glyphByGlyphPdf(glyphs) {
  const code = (index) => `<${(0x41 + index).toString(16)}>`;
  const unicode = (glyph) => `<${glyph.charCodeAt(0).toString(16).padStart(4, '0')}>`;
  const pairs = [...glyphs].map((glyph, index) => `${code(index)} ${unicode(glyph)}`);
  const map = `1 begincodespacerange <00> <ff> endcodespacerange ${pairs.length} beginbfchar ${pairs.join(' ')} endbfchar`;
  const spans = pairs.map((_, index) => `/Span BMC ${code(index)} Tj EMC`);
  const font = HELVETICA.replace('>>', '/ToUnicode 5 0 R >>');
  return onePage(stream(`BT /F 12 Tf 50 750 Td ${spans.join(' ')} ET`), { font, more: [stream(map)] });
}

/** The standard security handler, revision 2. With an empty `password`, only editing is locked. */
export function encryptedPdf(text, password) {
  const padding = Buffer.from('28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a', 'hex');
  const padded = (word) => Buffer.concat([Buffer.from(word), padding], 32);
  const md5 = (...parts) => createHash('md5').update(Buffer.concat(parts)).digest();
  const id = Buffer.alloc(16, 7);
  const owner = rc4(md5(padded('owner')).subarray(0, 5), padded(password));
  const key = md5(padded(password), owner, Buffer.from('c0ffffff', 'hex'), id).subarray(0, 5);
  const contentKey = md5(key, Buffer.from([4, 0, 0, 0, 0])).subarray(0, 10);
  const [o, u, i] = [owner, rc4(key, padding), id].map((bytes) => `<${bytes.toString('hex')}>`);
  return onePage(stream(rc4(contentKey, showing(Buffer.from(text)))), {
    more: [`<< /Filter /Standard /V 1 /R 2 /P -64 /O ${o} /U ${u} >>`],
    trailer: `/Encrypt 5 0 R /ID [${i} ${i}]`,
  });
}

/** OpenSSL 3 no longer offers it. */
function rc4(key, data) {
  const state = Array.from({ length: 256 }, (_, index) => index);
  let j = 0;
  const swap = (i, step) => {
    j = (j + state[i] + step) % 256;
    [state[i], state[j]] = [state[j], state[i]];
    return state[(state[i] + state[j]) % 256];
  };
  for (let i = 0; i < 256; i++) swap(i, key[i % key.length]);
  j = 0;
  return Buffer.from(data.map((byte, index) => byte ^ swap((index + 1) % 256, 0)));
}

/** A page that unpacks to 1 GiB of blanks. */
export function decompressionBombPdf() {
  const first = deflateSync(Buffer.alloc(2 ** 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const blocks = Array(1023).fill(first.subarray(2));
  const lastBlockAndChecksum = Buffer.from('030000000000', 'hex');
  return onePage(stream(Buffer.concat([first, ...blocks, lastBlockAndChecksum]), '/Filter /FlateDecode'));
}

/** Each of 40 drawings draws the next one twice. */
export function endlessPdf() {
  const next = (number) => `/XObject << /X ${number} 0 R >>`;
  const drawing = (content, resources) =>
    stream(content, `/Subtype /Form /BBox [0 0 595 842] /Resources << /Font << /F 45 0 R >> ${resources} >>`);
  const more = Array.from({ length: 39 }, (_, index) => drawing('/X Do /X Do', next(6 + index)));
  const last = drawing(showing(Buffer.from('x')), '');
  return onePage(stream('/X Do'), { resources: next(5), more: [...more, last, HELVETICA] });
}
