import { focusComposer } from '../composer/focus.ts';
import { access, signInWith } from '../state/access.ts';
import { hostSignsIn, listenToHost, tellHost } from '../state/host.ts';
import { isGuest, storedToken } from '../state/identity.ts';
import { navigate } from '../state/route.ts';
import { isStorageDenied } from '../state/value.ts';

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

  if (!hostSignsIn && isStorageDenied()) keepGuestAtHost();
  tellHost('ready');
}

/** Without this, each page of the host's site would start a new guest. The widget names the frame with the token. */
function keepGuestAtHost(): void {
  storedToken.set(window.name);
  access.subscribe(() => {
    const state = access.get();
    if (state.status === 'ready' && isGuest(state.user)) tellHost({ guestToken: state.session.token });
  });
}
