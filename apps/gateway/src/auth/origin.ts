import { Refusal } from '@turnwire/core/protocol';
import type { Settings } from '@turnwire/core/settings';
import type { FastifyRequest } from 'fastify';

/** Programs send no origin, and the gateway's own page is always allowed. */
export function checkOrigin({ ALLOWED_ORIGINS: allowed }: Settings, { headers, host }: FastifyRequest): void {
  const origin = headers.origin?.toLowerCase();
  if (!allowed || !origin || allowed.some((entry) => matches(entry, origin))) return;
  if (origin.split('://')[1] === host.toLowerCase()) return;
  throw new Refusal('origin_not_allowed', 'This origin is not in ALLOWED_ORIGINS.');
}

/** `https://*.example.com` stands for its subdomains at any depth, and not for example.com itself. */
function matches(entry: string, origin: string): boolean {
  if (entry === '*' || entry === origin) return true;
  const [scheme = '', domain] = entry.split('*');
  if (domain === undefined) return false;
  const isWithin = origin.startsWith(scheme) && origin.endsWith(domain);
  return isWithin && /^[\w.-]+$/.test(origin.slice(scheme.length, -domain.length));
}
