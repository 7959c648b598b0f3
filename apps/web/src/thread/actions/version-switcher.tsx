import { ChevronLeft, ChevronRight, type LucideIcon } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { IconButton } from '../../shell/icon-button.tsx';
import { report } from '../../state/notice.ts';
import { BUSY_HINT, Live } from '../live-thread.ts';

interface Props {
  promptId: string;
  versions?: string[];
}

/** A version is a whole turn. The switcher stands under its prompt, where a longer reply does not move it. */
export function VersionSwitcher({ promptId, versions }: Props): ReactNode {
  const live = use(Live);
  if (!live || !versions) return null;
  const { chat, busy, offline, reveal, holdScroll } = live;
  const index = versions.indexOf(promptId);
  const obstacle = offline ? 'Wait for the connection' : busy ? BUSY_HINT : undefined;

  function step(icon: LucideIcon, label: string, other: string | undefined): ReactNode {
    function select(): void {
      if (!other || obstacle) return;
      holdScroll();
      chat.select(other).then(() => reveal(other, label), report);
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
