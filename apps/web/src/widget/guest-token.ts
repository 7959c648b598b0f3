const keyOf = (gateway: URL): string => `turnwire-guest:${gateway}`;

/** A browser that blocks third-party cookies gives the frame no storage, so the host's site keeps its guest. */
export function storeGuestToken(gateway: URL, token: string): void {
  try {
    localStorage.setItem(keyOf(gateway), token);
  } catch {
    // The host has none either, and the guest lasts as long as this page.
  }
}

export function readGuestToken(gateway: URL): string {
  try {
    return localStorage.getItem(keyOf(gateway)) ?? '';
  } catch {
    return '';
  }
}
