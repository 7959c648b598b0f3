import type { ChatCompletionContentPart } from 'openai/resources/chat/completions';
import type { ResponseInputContent } from 'openai/resources/responses/responses';
import { kindOf } from '../files/weights.ts';
import type { Media, UserMessage } from '../types.ts';

/** A message without media stays a string, which is all that some servers take. */
export function chatContent({ text, media }: UserMessage): string | ChatCompletionContentPart[] {
  if (!media) return text;
  const parts = media.map(
    (item): ChatCompletionContentPart =>
      kindOf(item.file) === 'pdf'
        ? { type: 'file', file: pdfFields(item) }
        : { type: 'image_url', image_url: { url: dataUrl(item) } },
  );
  return text ? [{ type: 'text', text }, ...parts] : parts;
}

export function responsesContent({ text, media }: UserMessage): string | ResponseInputContent[] {
  if (!media) return text;
  const parts = media.map(
    (item): ResponseInputContent =>
      kindOf(item.file) === 'pdf'
        ? { type: 'input_file', ...pdfFields(item) }
        : { type: 'input_image', image_url: dataUrl(item), detail: 'auto' },
  );
  return text ? [{ type: 'input_text', text }, ...parts] : parts;
}

/** Providers go by the name's ending, and an upload may have any name. */
function pdfFields(pdf: Media): { filename: string; file_data: string } {
  return {
    filename: `${pdf.file.filename.replace(/\.pdf$/i, '').toWellFormed()}.pdf`,
    file_data: dataUrl(pdf),
  };
}

/** It becomes a string only while the body is written, so no request keeps megabytes on the heap. */
function dataUrl({ file, data }: Media): string {
  return { toJSON: () => `data:${file.media_type};base64,${data.toString('base64')}` } as unknown as string;
}
