import { type ChatState, isFinished } from '@turnwire/client';
import type { ReactNode } from 'react';
import type { Edits } from '../state/edits.ts';
import { recallFile } from '../state/file-content.ts';
import { Prompt } from './prompt.tsx';
import { Reply } from './reply.tsx';
import { PromptWait, pendingWait, type Wait } from './waits.tsx';

/** One flat list, so that a prompt keeps its element when it is acknowledged, and an editor when it moves. */
export function MessageList({ state, edits }: { state: ChatState; edits: Edits }): ReactNode {
  const { messages, pending, connection, loaded } = state;
  const offline = connection === 'reconnecting';
  const rows: ReactNode[] = [];
  let turnAhead = false;

  function editor(id: string): { edit?: string; wait?: Wait } {
    if (!edits.has(id)) return {};
    const saved = pending.find(({ replaces, isEdit }) => isEdit && replaces === id);
    return { edit: edits.get(id), wait: saved && pendingWait(saved, offline) };
  }

  for (const [index, message] of messages.entries()) {
    const { id, text, files, versions, hidden } = message;
    if (message.role === 'assistant') {
      const before = messages[index - 1];
      const prompt = before?.id === message.reply_to && !before?.hidden ? before : undefined;
      rows.push(<Reply key={id} message={message} prompt={prompt} />);
      const again = pending.find(({ replaces, isEdit }) => !isEdit && replaces && replaces === prompt?.id);
      if (again)
        rows.push(<PromptWait key={`${id} again`} promptId={again.id} wait={pendingWait(again, offline)} />);
      turnAhead ||= !isFinished(message);
    } else {
      const answered = messages[index + 1]?.reply_to === id;
      const wait = answered ? undefined : turnAhead ? 'queued' : 'next';
      if (!hidden) rows.push(<Prompt key={id} {...{ id, text, files, versions, wait, ...editor(id) }} />);
      turnAhead ||= !answered;
    }
  }
  for (const prompt of pending.filter(({ replaces }) => !replaces)) {
    const { id, text, files } = prompt;
    const wait = pendingWait(prompt, offline);
    rows.push(<Prompt key={id} id={id} text={text} files={files?.map(recallFile)} wait={wait} />);
  }
  // An editor outlasts its prompt's place here, as when another tab changes the branch.
  for (const id of loaded ? edits.keys() : []) {
    if (!messages.some((message) => message.id === id))
      rows.push(<Prompt key={id} id={id} text="" {...editor(id)} />);
  }
  return rows;
}
