import type { UnreadFile } from '@turnwire/core/protocol';
import { shareOf } from '@turnwire/core/store';
import type { ImagePart, RunMessage } from '../../agents/run-types.ts';
import { fileSource } from '../../memory/file-source.ts';
import { transcript } from '../../memory/progress.ts';
import { type Recall, summaryForModel } from '../../memory/recall.ts';
import { attach } from '../../models/files/attach.ts';
import { chooseForms } from '../../models/files/choose-forms.ts';
import { bytesToLoad, loadFiles, unreadOf } from '../../models/files/load-files.ts';
import { withMemory } from '../../models/files/memory-gate.ts';
import { filesByTurn, kindOf } from '../../models/files/weights.ts';
import { alternate } from '../../models/history/alternate.ts';
import type { ChatMessage, Media } from '../../models/types.ts';
import type { Turn } from '../turn.ts';

/** Gives `use` the history and the prompt with their files, once the worker has memory for those. */
export function withMessages<Result>(
  { worker, claim, draft, progress, context }: Turn,
  { history, summary }: Recall,
  use: (messages: RunMessage[], unread: UnreadFile[]) => Promise<Result>,
): Promise<Result> {
  const request = { history, messages: transcript(claim.prompt, draft.reply, progress) };
  // The agent's model is unknown, and any model reads a PDF's text.
  const forms = chooseForms(filesByTurn(request), {
    objection: (file) => (kindOf(file) === 'pdf' ? 'unsupported' : undefined),
    room: Infinity,
  });
  const source = fileSource(worker, claim.ref.owner);
  const share = shareOf(claim.ref.owner, claim.options.overrides);

  return withMemory(share, bytesToLoad(forms, source.documentTokens), context.signal, async () => {
    const contents = await loadFiles(source, forms, source.documentTokens);
    const attached = attach(request, contents);
    const all = [...attached.history, attached].flatMap(({ messages }) => messages);
    const [first, ...rest] = alternate(all.flatMap(withoutCalls)) as [ChatMessage, ...ChatMessage[]];
    // AI SDK 7 refuses a system message among the others.
    const before = summary ? `${summaryForModel(summary)}\n\n` : '';
    const messages = [{ ...first, text: before + first.text }, ...rest].map(toRunMessage);
    return use(messages, unreadOf(claim.prompt.files ?? [], contents));
  });
}

/** The AI SDK and LangChain have no form for tool calls in common. */
function withoutCalls(message: ChatMessage): ChatMessage[] {
  if (message.role === 'tool') return [];
  return [message.role === 'user' ? message : { role: 'assistant', text: message.text }];
}

function toRunMessage(message: ChatMessage): RunMessage {
  const { text } = message;
  if (message.role !== 'user') return { role: 'assistant', content: text };
  if (!message.media) return { role: 'user', content: text };
  const said = text ? [{ type: 'text' as const, text }] : [];
  return { role: 'user', content: [...message.media.map(toImagePart), ...said] };
}

function toImagePart({ file: { media_type: type }, data: bytes }: Media): ImagePart {
  const data = bytes.toString('base64');
  return { type: 'image', image: data, mediaType: type, source_type: 'base64', data, mime_type: type };
}
