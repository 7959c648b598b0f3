import { unescape as percentDecode } from 'node:querystring';

/** The header for a URL's user and password, if it has any. */
export function basicAuth({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  return {
    authorization: `Basic ${Buffer.from(percentDecode(`${username}:${password}`)).toString('base64')}`,
  };
}
