import type { Message } from '@turnwire/client';
import { ChevronLeft, ChevronRight, type LucideIcon } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { IconButton } from '../../shell/icon-button.tsx';
import { report } from '../../state/notice.ts';
import { BUSY_HINT, Live, replyIdOf } from '../live-thread.ts';

interface Props {
  prompt: Pick<Message, 'id' | 'versions'>;
  /** A version is a whole turn, so its prompt and its reply both have a switcher. */
  under: 'prompt' | 'reply';
}

export function VersionSwitcher({ prompt: { id, versions }, under }: Props): ReactNode {
  const live = use(Live);
  if (!live || !versions) return null;
  const { chat, busy, offline, reveal, holdScroll } = live;
  const index = versions.indexOf(id);
  const obstacle = offline ? 'Wait for the connection' : busy ? BUSY_HINT : undefined;

  function step(icon: LucideIcon, label: string, other: string | undefined): ReactNode {
    function select(): void {
      if (!other || obstacle) return;
      holdScroll();
      chat.select(other).then(() => reveal(under === 'reply' ? replyIdOf(other) : other, label), report);
    }
    // Not `disabled`: the button that leads to the last version must be able to keep the focus.
    const unusable = !other || obstacle !== undefined;
    return (
      <IconButton
        icon={icon}
        label={label}
        title={obstacle ?? label}
        aria-disabled={unusable}
        onClick={select}
      />
    );
  }

  return (
    <div className="versions">
      {step(ChevronLeft, 'Previous version', versions[index - 1])}
      {index + 1} / {versions.length}
      {step(ChevronRight, 'Next version', versions[index + 1])}
    </div>
  );
}
