import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CallClaim } from '@turnwire/core/protocol';
import {
  type ConversationRef,
  claimCall,
  claimMs,
  expireCalls,
  type HeldCall,
  isPassing,
  type Store,
} from '@turnwire/core/store';
import type { WebSocket } from 'ws';

/** A browser's close code when its page is reloaded or left. */
const GOING_AWAY = 1001;

interface SocketClaims {
  ownName: string;
  held: Map<string, HeldCall>;
}
const claimsOf = new WeakMap<WebSocket, SocketClaims>();

/** Claims a call, and renews the claim while the socket is open. A tab in the background could not: its timers sleep. */
export async function claimForSocket(
  store: Store,
  ref: ConversationRef,
  socket: WebSocket,
  { call_id, claimant }: CallClaim,
): Promise<void> {
  const { ownName, held } = claimsOf.get(socket) ?? watch(store, ref, socket);
  const call = await claimCall(store, ref, call_id, claimant ?? ownName);
  if (held.has(call_id)) return;

  async function keep(): Promise<void> {
    for (;;) {
      await sleep(claimMs(store) / 5, undefined, { ref: false });
      if (socket.readyState !== socket.OPEN) return;
      try {
        await call.renew();
      } catch (error) {
        if (!isPassing(error)) return void held.delete(call_id);
      }
    }
  }
  held.set(call_id, call);
  void keep();
}

/** The page that follows need not wait for a lapse. A proxy may close with that code too, so other calls do wait. */
function watch(store: Store, ref: ConversationRef, socket: WebSocket): SocketClaims {
  const claims: SocketClaims = { ownName: randomUUID(), held: new Map() };
  claimsOf.set(socket, claims);
  socket.once('close', async (code) => {
    const repeatable = [...claims.held.values()].filter(({ isIdempotent }) => isIdempotent);
    if (code !== GOING_AWAY || repeatable.length === 0) return;
    await Promise.allSettled(repeatable.map(({ renew }) => renew(0)));
    await expireCalls(store, ref).catch(() => {});
  });
  return claims;
}
