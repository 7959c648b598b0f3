import type { Feedback, RatedDown, RatedDownPage } from '@turnwire/core/protocol';
import { ThumbsDown, ThumbsUp } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
import { Markdown } from '../markdown/markdown.tsx';
import { linkTo, nameOf, time } from './format.ts';
import { ownId, usePages } from './load.ts';
import { More } from './parts.tsx';

const repliesOf = ({ replies }: RatedDownPage): RatedDown[] => replies;

export function RatedDownList(): ReactNode {
  const pages = usePages('v1/rated-down', repliesOf, ownId);
  return (
    <>
      <h1>Rated down</h1>
      {pages.items.map((item) => (
        <article key={item.id} className="card rated">
          <header>
            <h2>
              <a href={linkTo(item.owner)}>
                <bdi>{nameOf(item)}</bdi>
              </a>
            </h2>
            <span>
              {[time(item.rated_at), item.agent !== 'default' && item.agent, item.model]
                .filter(Boolean)
                .join(' · ')}
            </span>
            <a href={linkTo(item.owner, item.conversation_id, item.reply_id)}>Open conversation</a>
          </header>
          <dl>
            <dt>Prompt</dt>
            <dd dir="auto">{item.prompt || '–'}</dd>
            <dt>Reply</dt>
            <dd>
              <Markdown text={item.reply || '–'} />
            </dd>
          </dl>
          {item.comment && <Verdict rating="down" comment={item.comment} />}
        </article>
      ))}
      <More pages={pages} empty="No reply is rated down." />
    </>
  );
}

export function Verdict({ rating, comment, ref }: Feedback & { ref?: Ref<HTMLDivElement> }): ReactNode {
  const Icon = rating === 'up' ? ThumbsUp : ThumbsDown;
  return (
    <div ref={ref} className="verdict" data-rating={rating}>
      <Icon />
      {comment && <span className="unseen">Rated {rating}:</span>}
      <p dir="auto">{comment || `Rated ${rating}`}</p>
    </div>
  );
}
