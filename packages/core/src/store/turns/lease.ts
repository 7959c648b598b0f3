import { randomUUID } from 'node:crypto';
import type { ConversationRef } from '../redis/keys.ts';

/** The right to write one turn's reply, until the fence is replaced or revoked. */
export interface Lease {
  ref: ConversationRef;
  turn: number;
  fence: string;
}

export function newFence(): string {
  return randomUUID().slice(-12);
}
