import type { Feedback, Message } from '@turnwire/client';
import { ThumbsDown, ThumbsUp } from 'lucide-react';
import { type ReactNode, use, useRef, useState } from 'react';
import { IconButton } from '../../shell/icon-button.tsx';
import { report } from '../../state/notice.ts';
import { Live } from '../live-thread.ts';
import { TextForm } from './text-form.tsx';

type Rating = Feedback['rating'] | null;

// The protocol's limit, which cannot be imported without zod.
const MAX_COMMENT_CHARS = 4000;

export function Thumbs({ reply }: { reply: Message }): ReactNode {
  const live = use(Live);
  // A click shows at once, and counts until the gateway next changes the reply.
  const [clicked, setClicked] = useState<{ rating: Rating; on: Message }>();
  const [comment, setComment] = useState<string>();
  const requests = useRef<Promise<unknown>>(Promise.resolve());
  const down = useRef<HTMLButtonElement>(null);
  if (!live) return null;
  const { chat, busy, holdScroll } = live;
  const rating = clicked?.on === reply ? clicked.rating : reply.feedback?.rating;

  function rate(next: Rating, words?: string): void {
    setClicked({ rating: next, on: reply });
    // One at a time, so that the last click wins after an outage too.
    requests.current = requests.current
      .then(() => chat.feedback(reply.id, next, words))
      .catch((error: unknown) => {
        setClicked(undefined);
        setComment(words);
        report(error);
      });
  }

  function toggle(thumb: Rating): void {
    const next = thumb === rating ? null : thumb;
    rate(next);
    // A later reply that is growing would carry the form out of view.
    if (next === 'down' && busy) holdScroll();
    setComment(next === 'down' ? '' : undefined);
  }

  function closeForm(): void {
    setComment(undefined);
    down.current?.focus();
  }

  return (
    <>
      <IconButton
        icon={ThumbsUp}
        label="Good reply"
        aria-pressed={rating === 'up'}
        onClick={() => toggle('up')}
      />
      <IconButton
        ref={down}
        icon={ThumbsDown}
        label="Bad reply"
        aria-pressed={rating === 'down'}
        onClick={() => toggle('down')}
      />
      {comment !== undefined && (
        <TextForm
          field={{
            'aria-label': 'Comment',
            placeholder: 'What was wrong? (optional)',
            maxLength: MAX_COMMENT_CHARS,
            value: comment,
            onChange: (event) => setComment(event.target.value),
          }}
          action="Submit"
          dismissal="Skip"
          ready={comment.trim() !== ''}
          onSubmit={() => {
            rate('down', comment.trim());
            closeForm();
          }}
          onDismiss={closeForm}
        />
      )}
    </>
  );
}
