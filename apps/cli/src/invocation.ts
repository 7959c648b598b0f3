import { relative } from 'node:path';
import { packagePath } from './package-path.ts';

/** `turnwire` is on the user's PATH only after a global install, and npm was not needed to start it then. */
export function invocation(): { turnwire: string; start: string } {
  if (relative('.', packagePath('')) === '') return { turnwire: 'node bin/turnwire.js', start: 'npm start' };
  const turnwire = process.env.npm_command ? 'npx turnwire' : 'turnwire';
  return { turnwire, start: `${turnwire} start` };
}

export function shellWord(text: string): string {
  return /^[\w./:@+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
