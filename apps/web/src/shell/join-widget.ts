import { focusComposer } from '../composer/focus.ts';
import { access, signInWith } from '../state/access.ts';
import { listenToHost, tellHost } from '../state/host.ts';
import { navigate } from '../state/route.ts';

/** The page's side of `/widget.js`. */
export function joinWidget(): void {
  listenToHost((message) => {
    if (message.type === 'token') signInWith(String(message.token));
    if (message.type === 'focus') focusComposer();
  });

  // Once until a token has worked, or a host that answers with bad tokens would be asked without end.
  let hasAsked = false;
  access.subscribe(() => {
    const { status } = access.get();
    if (status === 'refused' && !hasAsked) tellHost('expired');
    if (status !== 'starting') hasAsked = status === 'refused';
  });

  addEventListener('keydown', ({ key, defaultPrevented, isComposing }) => {
    const isTaken = defaultPrevented || isComposing || document.querySelector('dialog[open], :popover-open');
    if (key === 'Escape' && !isTaken) tellHost('close');
  });

  addEventListener('click', (event) => {
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[href^="#/"]');
    if (!link) return;
    event.preventDefault();
    navigate(link.hash);
  });

  tellHost('ready');
}
