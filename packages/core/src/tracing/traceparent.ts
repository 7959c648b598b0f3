// A turn's place in a trace is a W3C traceparent, since that can wait in Redis. Nothing here needs a library.
import { createHash } from 'node:crypto';
import type { SpanContext } from '@opentelemetry/api';

const TRACEPARENT = /^(?!ff)([\da-f]{2})-(?!0{32})([\da-f]{32})-(?!0{16})([\da-f]{16})-([\da-f]{2})(-.*)?$/;

export function parseTraceparent(text: unknown): SpanContext | undefined {
  const match = typeof text === 'string' && TRACEPARENT.exec(text);
  if (!match) return undefined;
  const [, version, traceId = '', spanId = '', flags = '', later] = match;
  if (version === '00' && later) return undefined;
  return { traceId, spanId, traceFlags: Number.parseInt(flags, 16), isRemote: true };
}

export function formatTraceparent({ traceId, spanId, traceFlags }: SpanContext): string {
  return `00-${traceId}-${spanId}-${traceFlags.toString(16).padStart(2, '0')}`;
}

/** Nothing, where it is malformed. */
export function validTraceparent(text: unknown): string | undefined {
  const parsed = parseTraceparent(text);
  return parsed && formatTraceparent(parsed);
}

export function traceIdOf(traceparent: string | undefined): string | undefined {
  return parseTraceparent(traceparent)?.traceId;
}

/** A child whose id every process can work out from `name`, before its span exists. */
export function namedChild(parent: string | undefined, name: string): string | undefined {
  const parsed = parseTraceparent(parent);
  const spanId = createHash('sha256').update(`${parent} ${name}`).digest('hex').slice(0, 16);
  return parsed && formatTraceparent({ ...parsed, spanId });
}
