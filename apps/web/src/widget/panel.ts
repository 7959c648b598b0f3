import styles from './panel.css?inline';

const ICONS = {
  chat: 'M7.9 20A9 9 0 1 0 4 16.1L2 22Z',
  close: 'M18 6 6 18M6 6l12 12',
};

export interface Panel {
  /** Holds the frame, or the reason why there is none. */
  body: HTMLElement;
  open(): void;
  close(): void;
}

/** The launcher and its panel. No markup is parsed and no style tag added, since the host's policy may forbid both. */
export function createPanel(onOpen: () => void): Panel {
  const launcher = iconButton('Open chat', ICONS.chat, open);
  const body = create('div', { className: 'body' });
  const bar = create('div', { className: 'bar' }, 'Chat', iconButton('Close chat', ICONS.close, close));
  const dialog = create('dialog', { ariaLabel: 'Chat' }, bar, body);
  Object.assign(launcher, { className: 'launcher', ariaHasPopup: 'dialog' });

  const host = document.createElement('turnwire-widget');
  const root = host.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  root.adoptedStyleSheets = [sheet];
  root.append(dialog, launcher);
  whenParsed(() => document.body.append(host));

  dialog.onkeydown = ({ key }) => {
    if (key === 'Escape') close();
  };
  dialog.onclose = () => launcher.focus();

  function open(): void {
    whenParsed(() => {
      // Where it covers the host's page, the focus must not wander behind it.
      const isFullScreen = matchMedia('(width <= 480px), (height <= 480px)').matches;
      if (!dialog.open) dialog[isFullScreen ? 'showModal' : 'show']();
      onOpen();
    });
  }

  function close(): void {
    dialog.close();
  }

  return { body, open, close };
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function iconButton(label: string, outline: string, onclick: () => void): HTMLButtonElement {
  const namespace = 'http://www.w3.org/2000/svg';
  const icon = document.createElementNS(namespace, 'svg');
  icon.setAttribute('viewBox', '0 0 24 24');
  icon.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', outline);
  return create('button', { type: 'button', ariaLabel: label, title: label, onclick }, icon);
}

function whenParsed(action: () => void): void {
  if (document.body) action();
  else document.addEventListener('DOMContentLoaded', action);
}
