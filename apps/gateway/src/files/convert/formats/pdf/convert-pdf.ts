import { fileURLToPath } from 'node:url';
import { Refusal } from '@turnwire/core/protocol';
import type { Converted } from '../../converted.ts';
import { allowCpu, allowMemory, cpuSecondsUsed, MIB } from '../../process/budget.ts';
import { isCutShort } from './marks.ts';
import { formEntriesOf, type Pdf, textOfPage } from './text.ts';

const MAX_PAGES = 2000;
const MAX_TEXT_CHARS = 10_000_000;
/** An endless page is stopped early, while a long book has time to go on. */
const CPU_SECONDS = { step: 3, stepPerMib: 0.25, total: 30 };

const OPTIONS = {
  // A folder, which the build fills. Many Chinese, Japanese and Korean PDFs have no text without it.
  cMapUrl: fileURLToPath(new URL('pdfjs/cmaps/', import.meta.url)),
  cMapPacked: true,
  standardFontDataUrl: undefined,
  isEvalSupported: false,
  verbosity: 0,
};

/** Keeps the PDF as it is, and adds its text for the models that read no PDFs. */
export async function convertPdf(bytes: Buffer): Promise<Converted> {
  if (isCutShort(bytes))
    throw new Refusal('unsupported_file', 'The PDF is cut short. Save or send it again.');
  const { getDocumentProxy, getResolvedPDFJS } = await import('unpdf');
  await getResolvedPDFJS();

  const deadline = cpuSecondsUsed() + CPU_SECONDS.total;
  const stepSeconds = CPU_SECONDS.step + (CPU_SECONDS.stepPerMib * bytes.length) / MIB;
  const nextStep = (): void => allowCpu(Math.min(stepSeconds, deadline - cpuSecondsUsed()));
  allowMemory(256 * MIB + 8 * bytes.length);
  nextStep();
  // A copy, since PDF.js takes the memory away from its caller.
  const pdf = await getDocumentProxy(new Uint8Array(bytes), OPTIONS).catch(refuse);
  try {
    const text = await readPages(pdf, nextStep).catch(refuse);
    return { content: bytes, media_type: 'application/pdf', pages: pdf.numPages, text: Buffer.from(text) };
  } finally {
    await pdf.destroy();
  }
}

async function readPages(pdf: Pdf, nextStep: () => void): Promise<string> {
  if (pdf.numPages === 0) throw new Refusal('unsupported_file', 'The PDF has no pages.');
  if (pdf.numPages > MAX_PAGES) throw tooLong(`${pdf.numPages} pages, and the limit is ${MAX_PAGES}`);
  let text = '';
  for (let number = 1; number <= pdf.numPages; number++) {
    nextStep();
    const page = await textOfPage(pdf, number);
    if (page) text += pdf.numPages > 1 ? `[Page ${number}]\n${page}\n\n` : `${page}\n\n`;
    if (text.length > MAX_TEXT_CHARS) throw tooLong(`more than ${MAX_TEXT_CHARS / 1e6} million characters`);
  }
  nextStep();
  const entries = await formEntriesOf(pdf);
  return entries ? `${text}[Form fields]\n${entries}` : text.trimEnd();
}

function tooLong(size: string): Refusal {
  return new Refusal('file_too_large', `The PDF has ${size}. Send a part of it.`);
}

function refuse(error: Error): never {
  if (error instanceof Refusal) throw error;
  const message =
    error.name === 'PasswordException'
      ? 'The PDF is locked with a password. Send a copy without one.'
      : 'The PDF is damaged. Save or send it again.';
  throw new Refusal('unsupported_file', message);
}
