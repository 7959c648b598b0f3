import type { FileInfo } from '@turnwire/core/protocol';
import { BadParameter } from '../errors.ts';
import type { Utterance } from '../request/dialogue.ts';
import type { TakeFile } from '../request/files.ts';
import type { Item, Part } from './input.ts';

/** Reads items in their order. It changes each part that brought a file's bytes to name that file instead. */
export async function readInput(items: Item[], takeFile: TakeFile): Promise<Utterance[]> {
  const utterances: Utterance[] = [];
  // No model is shown the reasoning of an earlier turn, and a call tells what became of its approval.
  for (const item of items) {
    if (item.type === 'message') {
      const role = item.role === 'developer' ? 'system' : item.role;
      utterances.push({
        role,
        ...(await readContent(item.content, role === 'user' ? takeFile : refuseFile)),
      });
    } else if (item.type === 'function_call') {
      utterances.push({ role: 'call', id: item.call_id, name: item.name, arguments: item.arguments });
    } else if (item.type === 'function_call_output') {
      utterances.push({ role: 'result', id: item.call_id, ...(await readContent(item.output, takeFile)) });
    } else if (item.type === 'mcp_call') {
      // OpenAI's Agents SDK leaves the output out.
      const outcome = item.output ?? item.error;
      const text = `[Called ${item.name} with ${item.arguments}${outcome ? `: ${outcome}` : ''}]`;
      utterances.push({ role: 'assistant', text });
    }
  }
  return utterances;
}

async function readContent(
  content: string | Part[],
  takeFile: TakeFile,
): Promise<{ text: string; files?: FileInfo[] }> {
  if (typeof content === 'string') return { text: content };
  const texts: string[] = [];
  const files: FileInfo[] = [];
  for (const [at, part] of content.entries()) {
    if (part.type === 'input_image' || part.type === 'input_file') {
      const isImage = part.type === 'input_image';
      const file = await takeFile(
        isImage ? { file_id: part.file_id, file_data: part.image_url, filename: 'image' } : part,
      );
      files.push(file);
      content[at] = filePart(file, isImage);
    } else texts.push(part.type === 'refusal' ? part.refusal : part.text);
  }
  return { text: texts.join('\n'), files };
}

export function filePart({ id: file_id, filename }: FileInfo, isImage: boolean): Part {
  return isImage
    ? { type: 'input_image', file_id, image_url: null, detail: 'auto' }
    : { type: 'input_file', file_id, filename };
}

function refuseFile(): never {
  throw new BadParameter('input', 'only a user message may have images and files.');
}
