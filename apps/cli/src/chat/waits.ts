import type { Reply } from '@turnwire/client';
import type { Terminal } from './terminal.ts';

const PATIENCE_SECONDS = 3;
const GIVE_UP_SECONDS = 60;

/** Says why nothing is happening, once that has lasted long enough to wonder. */
export function explainWaits({ chat, screen }: Terminal, reply: Reply): { stop(): void } {
  let reason: string | undefined;
  let seconds = 0;

  const timer = setInterval(() => {
    const { connection, pending } = chat.getState();
    const offline = connection !== 'open';
    let now: string | undefined;
    if (offline) now = 'Reconnecting to the gateway…';
    else if (pending[0]?.delayedBy) now = `Waiting to send (${pending[0].delayedBy.code})…`;
    else if (!reply.message) now = 'Queued: waiting for an earlier turn, or for a worker…';
    else if (reply.message.waiting) now = `Waiting for the model (${reply.message.waiting.reason})…`;

    seconds = now === reason ? seconds + 1 : 1;
    reason = now;
    if (reason && seconds === PATIENCE_SECONDS) screen.note(reason, 'yellow');
    // A person can press Ctrl-C, but a script would hang.
    if (offline && seconds === GIVE_UP_SECONDS && !(process.stdin.isTTY && process.stdout.isTTY)) {
      screen.note(`The gateway has been away for ${GIVE_UP_SECONDS} seconds.`, 'red');
      chat.close();
    }
  }, 1000);
  return { stop: () => clearInterval(timer) };
}
