import type { FileInfo } from '@turnwire/core/protocol';
import { z } from 'zod';
import { NO_PROMPT, type Utterance } from '../request/dialogue.ts';
import { absent, CallId, MAX_ITEMS } from '../request/fields.ts';
import { FileFields, Inline, type TakeFile } from '../request/files.ts';

// Loose, because clients pass a reply back with all that it and their SDK put on it.
const Text = z.looseObject({ type: z.literal('text'), text: z.string() });
const Refusal = z.looseObject({ type: z.literal('refusal'), refusal: z.string() });
const Image = z.looseObject({
  type: z.literal('image_url'),
  image_url: z.looseObject({ url: Inline.min(1) }),
});
const File = z.looseObject({ type: z.literal('file'), file: FileFields });

const NOT_CONTENT = 'must be text or a list of parts.';
const Words = z.union(
  [z.string(), z.array(z.discriminatedUnion('type', [Text, Refusal], 'only text is supported here.'))],
  NOT_CONTENT,
);
const Content = z.union(
  [
    z.string(),
    z.array(z.discriminatedUnion('type', [Text, Image, File], 'only text, images and files are supported.')),
  ],
  NOT_CONTENT,
);

const Called = z.looseObject({ name: z.string().min(1).max(256), arguments: z.string() });

const Message = z.discriminatedUnion('role', [
  z.looseObject({ role: z.literal(['system', 'developer']), content: Words }),
  z.looseObject({ role: z.literal('user'), content: Content }),
  z.looseObject({
    role: z.literal('assistant'),
    content: Words.nullish(),
    refusal: z.string().nullish(),
    tool_calls: z
      .array(z.looseObject({ id: CallId, type: z.literal('function').optional(), function: Called }))
      .nullish(),
    function_call: Called.nullish(),
    audio: absent,
  }),
  z.looseObject({ role: z.literal('tool'), tool_call_id: CallId, content: Content }),
  z.looseObject({ role: z.literal('function'), name: CallId, content: z.string().nullable() }),
]);
type Message = z.infer<typeof Message>;

export const Messages = z.array(Message).min(1).max(MAX_ITEMS);

export async function readMessages(messages: Message[], takeFile: TakeFile): Promise<Utterance[]> {
  const utterances: Utterance[] = [];
  for (const message of messages) utterances.push(...utter(message, await contentOf(message, takeFile)));
  // OpenAI answers a system message alone, and goes on behind an assistant's.
  const last = utterances.findLast(({ role }) => role !== 'system');
  if (!last || last.role === 'assistant') utterances.push({ role: 'user', text: NO_PROMPT });
  return utterances;
}

interface Said {
  text: string;
  files: FileInfo[];
}

function utter(message: Message, said: Said): Utterance[] {
  switch (message.role) {
    case 'user':
      return [{ role: 'user', ...said }];
    case 'tool':
      return [{ role: 'result', id: message.tool_call_id, ...said }];
    case 'function':
      return [{ role: 'result', id: message.name, ...said }];
    case 'assistant': {
      // The older form of a call has no id, and its result gives the function's name.
      const older = message.function_call
        ? [{ id: message.function_call.name, function: message.function_call }]
        : [];
      const calls = [...(message.tool_calls ?? []), ...older].map(
        ({ id, function: { name, arguments: json } }): Utterance => ({
          role: 'call',
          id,
          name,
          arguments: json,
        }),
      );
      return [{ role: 'assistant', text: said.text || message.refusal || '' }, ...calls];
    }
    default:
      return [{ role: 'system', text: said.text }];
  }
}

async function contentOf({ content }: Message, takeFile: TakeFile): Promise<Said> {
  if (!Array.isArray(content)) return { text: content ?? '', files: [] };
  const texts: string[] = [];
  const files: FileInfo[] = [];
  for (const part of content) {
    if (part.type === 'text') texts.push(part.text);
    else if (part.type === 'refusal') texts.push(part.refusal);
    else if (part.type === 'file') files.push(await takeFile(part.file));
    else files.push(await takeFile({ file_data: part.image_url.url, filename: 'image' }));
  }
  return { text: texts.join('\n'), files };
}
