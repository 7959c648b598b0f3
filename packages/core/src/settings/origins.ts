import { z } from 'zod';

const ORIGIN = /^(\*|[a-z][\w+.-]*:\/\/(\*\.)?[^/*]+\/?)$/i;

/** An entry of ALLOWED_ORIGINS, spelled as browsers send it: lower case, punycode, no default port and no slash. */
export const AllowedOrigin = z
  .string()
  .regex(ORIGIN, 'must be origins without a path, or *; a host may begin with *.')
  .transform((entry) => {
    // Only the web's own schemes have an origin to URL. An app's or an extension's is "null".
    const origin = URL.canParse(entry) ? new URL(entry).origin : 'null';
    return origin === 'null' ? entry.toLowerCase().replace(/\/$/, '') : origin;
  });
