/** What the framed page tells the widget. */
export type PageMessage = 'ready' | 'close' | 'expired' | { guestToken: string };

/** What the widget tells the framed page. */
export type WidgetMessage = { type: 'token'; token: string } | { type: 'focus' };
