// The ids of items and calls hold their response's, so that each leads back to it with no index.
const PART_ID = /^[a-z]+_([0-9a-f]{32}(?:[0-9a-f]{2})?)_\w+$/;

export function partId(prefix: string, responseId: string, serial: number | string): string {
  return `${prefix}_${responseId.slice('resp_'.length)}_${serial}`;
}

/** Nothing for an id that was not made here. */
export function responseIdIn(id: string): string | undefined {
  const digits = PART_ID.exec(id)?.[1];
  return digits && `resp_${digits}`;
}
