import { Refusal } from '@turnwire/core/protocol';
import type { Settings } from '@turnwire/core/settings';
import type { FastifyRequest } from 'fastify';

/** Programs send no origin, and the gateway's own page is always allowed. */
export function checkOrigin({ ALLOWED_ORIGINS: allowed }: Settings, request: FastifyRequest): void {
  const origin = request.headers.origin?.toLowerCase();
  if (!allowed || !origin || allowed.some((entry) => matchesOrigin(entry, origin))) return;
  if (!isOwnOrigin(request))
    throw new Refusal('origin_not_allowed', 'This origin is not in ALLOWED_ORIGINS.');
}

export function isOwnOrigin({ headers, host }: FastifyRequest): boolean {
  return headers.origin?.toLowerCase().split('://')[1] === host.toLowerCase();
}

/** `https://*.example.com` stands for its subdomains at any depth, and not for example.com itself. */
export function matchesOrigin(entry: string, origin: string): boolean {
  if (entry === '*' || entry === origin) return true;
  const [scheme = '', domain] = entry.split('*');
  if (domain === undefined) return false;
  const isWithin = origin.startsWith(scheme) && origin.endsWith(domain);
  return isWithin && /^[\w.-]+$/.test(origin.slice(scheme.length, -domain.length));
}
