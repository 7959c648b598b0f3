import type { Conversation, Message, MessagePage, Owner } from '@turnwire/core/protocol';
import { Fragment, type ReactNode, useEffect } from 'react';
import { titleOf } from '../shell/title-of.ts';
import { Prompt } from '../thread/prompt.tsx';
import { Reply } from '../thread/reply.tsx';
import { linkTo, nameOf, time } from './format.ts';
import { ownId, usePages, useResource } from './load.ts';
import { More, Problem } from './parts.tsx';
import { Verdict } from './rated-down.tsx';

interface Props {
  ownerId: string;
  id: string;
  /** The reply to scroll to. */
  replyId?: string;
}

/** How far back that reply is sought unasked. */
const MOST_MESSAGES = 500;

const newestFirst = ({ messages }: MessagePage): Message[] => messages.toReversed();
const reveal = (element: Element | null): void => void element?.scrollIntoView({ block: 'center' });

/** A conversation's active branch, as its owner sees it. Nothing here can change it. */
export function Transcript({ ownerId, id, replyId }: Props): ReactNode {
  const path = `v1/owners/${ownerId}/conversations/${id}`;
  const { resource: owner } = useResource<Owner>(`v1/owners/${ownerId}`);
  const { resource: conversation, problem } = useResource<Conversation>(path);
  const pages = usePages(`${path}/messages`, newestFirst, ownId);
  const { items, state } = pages;
  const isMissing = replyId !== undefined && !items.some((message) => message.id === replyId);
  useEffect(() => {
    if (isMissing && state === 'partial' && !pages.problem && items.length < MOST_MESSAGES) pages.loadMore();
  });
  if (!conversation || !owner) return <Problem text={problem} />;

  return (
    <div className="transcript">
      <hgroup>
        <h1 dir="auto">{titleOf(conversation)}</h1>
        <p>
          <a href={linkTo(ownerId)}>
            <bdi>{nameOf(owner)}</bdi>
          </a>{' '}
          · last used {time(conversation.updated_at)}
        </p>
      </hgroup>
      {isMissing && state === 'whole' && (
        <p className="empty">
          The rated reply is on a branch that its user has left. This is the active one.
        </p>
      )}
      <More pages={pages} empty="This conversation has no messages." />
      <div className="thread">
        {items.toReversed().map((message) => (
          <Fragment key={message.id}>
            {message.role === 'assistant' && <Reply message={message} />}
            {message.role === 'user' && !message.hidden && (
              <Prompt id={message.id} text={message.text} files={message.files} />
            )}
            {message.feedback && (
              <Verdict {...message.feedback} ref={message.id === replyId ? reveal : undefined} />
            )}
          </Fragment>
        ))}
      </div>
    </div>
  );
}
