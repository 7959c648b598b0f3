import { Refusal } from '@turnwire/core/protocol';
import type { FileTypeResult } from 'file-type';

const GENERAL_ADVICE = 'Send an image (JPEG, PNG, WebP, GIF, HEIC or AVIF), a PDF or a text file.';

/** A pattern for "EXTENSION MEDIA-TYPE", what people call such a file, and what they can do. */
const KINDS: [RegExp, string, string][] = [
  [/^(do[ct][xm]|o[dt]t|pages) /, 'a Word document or the like', 'Save it as PDF or as plain text.'],
  [/^(xl[st][xm]|o[dt]s|numbers) /, 'an Excel workbook or the like', 'Save each sheet as CSV.'],
  [/^(p(pt|ps|ot)[xm]|o[dt]p|key) /, 'a PowerPoint presentation or the like', 'Save it as PDF.'],
  [/^cfb /, 'an old or locked Word, Excel or other Office file', 'Save it as PDF or CSV.'],
  [/^(epub|mobi) /, 'an e-book', 'Convert it to PDF or to plain text.'],
  [/^(zip|tar|tar\.gz|gz|bz2|xz|zst|7z|rar) /, 'an archive', 'Unpack it, and send the files inside.'],
  [/^(exe|elf|macho|wasm|class|jar|apk) /, 'a program', 'Send its source code as text.'],
  [/^(sqlite|parquet|arrow|avro) /, 'a database', 'Export the rows as CSV.'],
  [/ audio\//, 'audio', 'Send a transcript as text.'],
  [/ video\//, 'a video', 'Send stills from it as images, or a transcript as text.'],
  [/ image\//, 'an image in a format that is not read here', 'Save it as JPEG or PNG.'],
];

export function unsupported(type?: FileTypeResult): Refusal {
  if (!type) {
    return new Refusal('unsupported_file', `The file is binary data of an unknown type. ${GENERAL_ADVICE}`);
  }
  const [, kind = 'of a type that is not supported', advice = GENERAL_ADVICE] =
    KINDS.find(([pattern]) => pattern.test(`${type.ext} ${type.mime}`)) ?? [];
  return new Refusal('unsupported_file', `The file is ${kind} (${type.ext.toUpperCase()}). ${advice}`);
}
