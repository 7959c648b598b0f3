const CURSOR = /^\d{1,16}-\d{1,16}$/;

/** A logged event opens with its cursor, so a gateway can forward it unparsed. */
const OPENING = '{"cursor":"';

export function cursorOf(event: string): string | undefined {
  if (!event.startsWith(OPENING)) return undefined;
  // Parsing makes a copy. A slice would keep the whole event in memory for as long as the cursor is held.
  return JSON.parse(event.slice(OPENING.length - 1, event.indexOf('"', OPENING.length) + 1));
}

export function isCursor(text: string | undefined): text is string {
  return text !== undefined && CURSOR.test(text);
}

export function isBefore(cursor: string, other: string): boolean {
  const [time = 0, count = 0] = cursor.split('-').map(Number);
  const [otherTime = 0, otherCount = 0] = other.split('-').map(Number);
  return time < otherTime || (time === otherTime && count < otherCount);
}
