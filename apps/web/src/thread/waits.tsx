import type { Message, PendingPrompt } from '@turnwire/client';
import { Clock } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { focusComposer } from '../composer/focus.ts';
import { report } from '../state/notice.ts';
import { Live } from './live-thread.ts';

export const WAITS = {
  sending: 'Sending…',
  offline: 'Sends when the connection is back',
  limited: 'Rate limit reached. Sends shortly',
  delayed: 'The gateway is busy. Sends shortly',
  queued: 'Queued',
  next: 'Queued for a worker',
};
export type Wait = keyof typeof WAITS;

const MODEL_WAITS = {
  model_busy: 'The model is busy',
  model_rate_limited: 'The model has reached its rate limit',
  model_unavailable: 'The model is unavailable',
};

export function pendingWait({ delayedBy }: PendingPrompt, offline: boolean): Wait {
  if (offline) return 'offline';
  if (!delayedBy) return 'sending';
  return delayedBy.code === 'rate_limited' ? 'limited' : 'delayed';
}

export function describeWaiting({ waiting }: Message): string | undefined {
  if (!waiting) return undefined;
  const until = waiting.retry_at
    ? ` to try again at ${new Date(waiting.retry_at).toLocaleTimeString()}`
    : '…';
  return `${MODEL_WAITS[waiting.reason]}. Waiting${until}`;
}

/** Why a prompt has no reply yet. */
export function PromptWait({ promptId, wait }: { promptId: string; wait: Wait }): ReactNode {
  const chat = use(Live)?.chat;

  function cancel(): void {
    chat?.cancel(promptId).catch(report);
    focusComposer();
  }

  return (
    <p className="wait" data-reason={wait}>
      <Clock /> {WAITS[wait]}
      <button type="button" onClick={cancel}>
        Cancel
      </button>
    </p>
  );
}

/** Stands under a reply that is being written, and says why where nothing comes. */
export function Progress({ reply }: { reply: Message }): ReactNode {
  const why = use(Live)?.offline ? 'Reconnecting. The reply goes on meanwhile' : describeWaiting(reply);
  if (!why) return <div className="working" role="img" aria-label="Writing" />;
  return <p className="working wait">{why}</p>;
}
