import type { Conversation } from '@turnwire/client';
import { Download, Ellipsis, Eraser, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useId, useRef } from 'react';
import { routeTo } from '../state/route.ts';
import { IconButton } from './icon-button.tsx';
import { titleOf } from './title-of.ts';

const ACTIONS = [
  ['Rename', Pencil],
  ['Export', Download],
  ['Clear', Eraser],
  ['Delete', Trash2],
] as const;
const MENU_HEIGHT = 200;

type Action = (typeof ACTIONS)[number][0];

interface Props {
  conversation: Conversation;
  current: boolean;
  onOpen(): void;
  onChoose(action: Action): void;
}

export function ConversationRow({ conversation, current, onOpen, onChoose }: Props): ReactNode {
  const menuId = useId();
  const menu = useRef<HTMLDivElement>(null);
  const title = titleOf(conversation);

  function placeMenu(button: HTMLElement): void {
    const { right, bottom } = button.getBoundingClientRect();
    const top = Math.min(bottom + 4, innerHeight - MENU_HEIGHT);
    menu.current?.style.setProperty('inset', `${top}px ${innerWidth - right}px auto auto`);
  }

  function choose(action: Action): void {
    menu.current?.hidePopover();
    onChoose(action);
  }

  return (
    <li className="conversation-row">
      <a
        href={routeTo(conversation.id)}
        aria-current={current ? 'page' : undefined}
        title={title}
        onClick={onOpen}
      >
        <bdi>{title}</bdi>
      </a>
      <IconButton
        icon={Ellipsis}
        label={`Options for ${title}`}
        popoverTarget={menuId}
        onClick={(event) => placeMenu(event.currentTarget)}
      />
      <div ref={menu} id={menuId} className="menu" popover="auto">
        {ACTIONS.map(([action, Icon]) => (
          <button key={action} type="button" className="quiet" onClick={() => choose(action)}>
            <Icon /> {action}
          </button>
        ))}
      </div>
    </li>
  );
}
