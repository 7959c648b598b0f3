import type { Attachment, ChatMessage, Media, ModelRequest, UserMessage } from '../types.ts';
import { estimateTokens } from '../usage/tokens.ts';
import { fileBlock, omissionBlock } from './file-block.ts';
import type { Content } from './load-files.ts';
import { fileTokens } from './weights.ts';

const MADE_BY_THE_MODEL = '[You made this image in your last reply. It is shown with this message.]';

/** The request with its files written into the user's messages, as text and as media. */
export function attach(request: ModelRequest, contents: Map<Attachment, Content>): ModelRequest {
  // No API takes an image in an assistant's message, so the next prompt brings it.
  let made: Attachment[] = [];

  function write(message: ChatMessage): ChatMessage {
    if (message.role === 'tool') return message;
    if (message.role === 'assistant') {
      made.push(...(message.files ?? []));
      return { ...message, files: undefined };
    }
    const written = withFiles(message, made, contents);
    made = [];
    return written;
  }

  const history = request.history.map((turn) => {
    const messages = turn.messages.map(write);
    const [before = '', after = ''] = [turn.messages[0]?.text, messages[0]?.text];
    const blocks = after === before ? 0 : estimateTokens(after.slice(0, after.length - before.length));
    return {
      ...turn,
      messages,
      tokens: turn.tokens - fileTokens(turn.messages) + fileTokens(messages) + blocks,
    };
  });
  return { ...request, history, messages: request.messages.map(write) };
}

/** The question comes last, where a server that cuts a prompt keeps it. */
function withFiles(
  message: UserMessage,
  made: Attachment[],
  contents: Map<Attachment, Content>,
): UserMessage {
  const blocks: string[] = [];
  const media: Media[] = [];
  for (const file of [...made, ...(message.files ?? [])]) {
    const content = contents.get(file) ?? { omission: 'old' };
    if ('omission' in content) blocks.push(omissionBlock(file, content.omission));
    else if ('excerpt' in content) blocks.push(fileBlock(file, content.excerpt.text));
    else {
      media.push({ file, data: content.data });
      if (made.includes(file)) blocks.push(fileBlock(file, MADE_BY_THE_MODEL));
    }
  }
  const text = [...blocks, message.text].filter(Boolean).join('\n\n');
  return { role: 'user', text, media: media.length > 0 ? media : undefined };
}
