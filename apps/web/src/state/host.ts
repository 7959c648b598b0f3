import type { PageMessage, WidgetMessage } from '../widget/messages.ts';

const query = new URLSearchParams(parent === window ? '' : location.search);

/** The site whose widget frames this page. The gateway's `frame-ancestors` has let it. */
export const hostOrigin = query.get('host');
/** That site says who the user is. The page then never picks one itself. */
export const hostSignsIn = query.get('login') === 'host';

export function tellHost(message: PageMessage): void {
  if (hostOrigin) parent.postMessage(message, hostOrigin);
}

export function listenToHost(listener: (message: WidgetMessage) => void): void {
  addEventListener('message', ({ source, origin, data }) => {
    if (source === parent && origin === hostOrigin && data) listener(data);
  });
}
