import { isDeepStrictEqual } from 'node:util';
import type { ContentBlock, Result } from '@modelcontextprotocol/sdk/types.js';
import { parseJson } from '../../models/reply/parse-json.ts';
import { isObject } from '../json-schema/subschemas.ts';

/** A longer text is not parsed. It is past any result's limit, so what lies beside it would be cut anyway. */
const MAX_COMPARED_CHARS = 200_000;

/** What the model is told of a server's answer. Throws where the tool says that it failed. */
export function resultOf({ content, structuredContent, isError }: Result): unknown {
  const blocks = (Array.isArray(content) ? content.filter(isObject) : []) as ContentBlock[];
  const text = blocks.map(textOf).join('\n');
  if (isError) throw new Error(text || JSON.stringify(structuredContent));
  if (structuredContent === undefined || structuredContent === null) return text;
  return !text || repeats(text, structuredContent) ? structuredContent : { text, structuredContent };
}

/** The protocol asks servers to send structured content as text too. Python's SDK wraps a bare value in `result`. */
function repeats(text: string, structured: unknown): boolean {
  const { result } = Object(structured);
  if (text === result) return true;
  if (text.length > MAX_COMPARED_CHARS) return false;
  const parsed = parseJson(text);
  return 'value' in parsed && [structured, result].some((value) => isDeepStrictEqual(parsed.value, value));
}

function textOf(block: ContentBlock): string {
  switch (block.type) {
    case 'text':
      return `${block.text ?? ''}`;
    case 'resource_link':
      return `[${block.name}](${block.uri})`;
    case 'resource': {
      const { text, uri } = Object(block.resource);
      return `${text ?? `[${uri} is not shown]`}`;
    }
    default:
      return `[${block.mimeType ?? block.type} is not shown]`;
  }
}
