import { fileURLToPath } from 'node:url';
import { startStack } from './stack.ts';
import type { Env } from './turnwire-process.ts';
import type { Json, Visitor } from './visitor.ts';

/** Processes with a small heap, and the models and agents of sharing-config.mjs. */
export function startSharingStack(workers: number, env: Env = {}) {
  const TURNWIRE_CONFIG = fileURLToPath(new URL('sharing-config.mjs', import.meta.url));
  return startStack({ workers, env: { NODE_OPTIONS: '--max-old-space-size=256', TURNWIRE_CONFIG, ...env } });
}

/** One prompt in each of so many new conversations. Returns the statuses. */
export async function flood(
  visitor: Visitor,
  count: number,
  text = 'heavy',
  fields?: Json,
): Promise<number[]> {
  const send = async () => {
    const { body } = await visitor.http('POST', '/v1/conversations');
    return (await visitor.in(body.id).post(text, fields)).status;
  };
  const statuses: number[] = [];
  while (statuses.length < count) {
    statuses.push(
      ...(await Promise.all(Array.from({ length: Math.min(20, count - statuses.length) }, send))),
    );
  }
  return statuses;
}
