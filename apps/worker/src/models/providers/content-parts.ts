import type { ChatCompletionContentPart } from 'openai/resources/chat/completions';
import type { ResponseInputContent } from 'openai/resources/responses/responses';
import { kindOf } from '../files/weights.ts';
import { dataUrl } from '../http/json-body.ts';
import type { Media, UserMessage } from '../types.ts';

/** A message without media stays a string, which is all that some servers take. */
export function chatContent({ text, media }: UserMessage): string | ChatCompletionContentPart[] {
  if (!media) return text;
  const parts = media.map(
    (item): ChatCompletionContentPart =>
      kindOf(item.file) === 'pdf'
        ? { type: 'file', file: pdfFields(item) }
        : { type: 'image_url', image_url: { url: urlOf(item) } },
  );
  return text.trim() ? [{ type: 'text', text }, ...parts] : parts;
}

export function responsesContent({ text, media }: UserMessage): string | ResponseInputContent[] {
  if (!media) return text;
  const parts = media.map(
    (item): ResponseInputContent =>
      kindOf(item.file) === 'pdf'
        ? { type: 'input_file', ...pdfFields(item) }
        : { type: 'input_image', image_url: urlOf(item), detail: 'auto' },
  );
  return text.trim() ? [{ type: 'input_text', text }, ...parts] : parts;
}

/** Providers go by the name's ending, and an upload may have any name. */
function pdfFields(pdf: Media): { filename: string; file_data: string } {
  return {
    filename: `${pdf.file.filename.replace(/\.pdf$/i, '').toWellFormed()}.pdf`,
    file_data: urlOf(pdf),
  };
}

function urlOf({ file, data }: Media): string {
  return dataUrl(file.media_type, data);
}
