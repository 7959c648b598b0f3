import { dropHalfCharacter } from '@turnwire/core/protocol';

const MAX_LENGTH = 250;
const LONGEST_EXTENSION = 12;

/** A name as people and models read it: one line, with no folders, and no marks that reverse how it is shown. */
export function cleanFilename(given = ''): string {
  const name = given
    .slice(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1)
    .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, '')
    .trim();
  return (shorten(name) || 'file').toWellFormed();
}

/** Forms send these three characters escaped, and leave a percent sign as it is. */
export function unescapeFormName(name = ''): string {
  return name.replace(/%22|%0A|%0D/g, decodeURIComponent);
}

function shorten(name: string): string {
  if (name.length <= MAX_LENGTH) return name;
  const extension = name.slice(-LONGEST_EXTENSION).match(/\.\w+$/)?.[0] ?? '';
  return dropHalfCharacter(name.slice(0, MAX_LENGTH - extension.length)) + extension;
}
