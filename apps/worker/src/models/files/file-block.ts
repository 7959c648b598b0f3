import type { FileInfo, UnreadFile } from '@turnwire/core/protocol';

/** Why a model does not get a file. An `old` one had to make room. */
export type Omission = Exclude<UnreadFile['reason'], 'shortened'> | 'old';

const NOT_SHOWN: Record<Omission, string> = {
  unsupported: 'you cannot read this kind of file',
  refused: 'the model provider refused it',
  too_large: 'the request has no room for it',
  unavailable: 'it was deleted, or cannot be read now',
  old: 'it is from too long ago, and the user would have to attach it again',
};
const BLOCK = /<file name=("(?:[^"\\]|\\.)*") type="(.*?)">\n(.*?)\n<\/file>\n*/gs;

/** A file as text. Neither its name nor its content can end the block. */
export function fileBlock(file: FileInfo, content: string): string {
  const inert = content.replace(/<(?=\/?file\s*(>|name=))/gi, '&lt;');
  return `<file name=${quotedName(file)} type="${file.media_type}">\n${inert}\n</file>`;
}

export function omissionBlock(file: FileInfo, why: Omission): string {
  return fileBlock(file, `[Not shown to you: ${NOT_SHOWN[why]}. If it matters, say so. Do not guess.]`);
}

/** For a model that only needs to know of the files. */
export function namesOf(files: FileInfo[] = []): string {
  return files.length > 0 ? `[Files: ${files.map(quotedName).join(', ')}] ` : '';
}

export function quotedName({ filename }: FileInfo): string {
  return JSON.stringify(filename).replace(/[<>]/g, (sign) => (sign === '<' ? '\\u003c' : '\\u003e'));
}

/** Takes a message apart again. Names stay quoted. */
export function readBlocks(text: string): { blocks: { name: string; content: string }[]; rest: string } {
  const blocks = [...text.matchAll(BLOCK)].map(([, name = '', , content = '']) => ({ name, content }));
  return { blocks, rest: text.replace(BLOCK, '') };
}
