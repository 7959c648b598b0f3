import type { ToolCall } from '@turnwire/client';
import { ChevronRight, Wrench } from 'lucide-react';
import { memo, type ReactNode, use, useState } from 'react';
import { focusComposer } from '../composer/focus.ts';
import { JsonBlock } from '../markdown/markdown.tsx';
import { report } from '../state/notice.ts';
import { Live } from './live-thread.ts';

const LABELS: Record<ToolCall['status'], string> = {
  awaiting_approval: 'Needs approval',
  awaiting_result: 'Waiting for the app',
  running: 'Running…',
  completed: 'Done',
  failed: 'Failed',
  declined: 'Declined',
  expired: 'Expired',
  cancelled: 'Cancelled',
};

export const ToolCallCard = memo(function ToolCallCard({ call }: { call: ToolCall }): ReactNode {
  const chat = use(Live)?.chat;
  const [deciding, setDeciding] = useState(false);
  const waiting = call.status === 'awaiting_approval';

  function decide(approved: boolean): void {
    setDeciding(true);
    focusComposer();
    chat?.approve(call.id, approved).catch((error: unknown) => {
      setDeciding(false);
      report(error);
    });
  }

  return (
    <div className="tool-call" data-status={call.status}>
      <details open={waiting}>
        <summary>
          <Wrench />
          <code>{call.name}</code>
          <span className="state">{LABELS[call.status]}</span>
          <ChevronRight className="chevron" />
        </summary>
        <JsonBlock label="Arguments" value={call.arguments} />
        {call.result !== undefined && <JsonBlock label="Result" value={call.result} />}
      </details>
      {waiting && chat && (
        <fieldset className="actions" aria-label={`Run ${call.name}?`} disabled={deciding}>
          {call.expires_at && <p>Expires {describeTime(call.expires_at)}</p>}
          <button type="button" className="button" onClick={() => decide(false)}>
            Decline
          </button>
          <button type="button" className="button primary" onClick={() => decide(true)}>
            Approve
          </button>
        </fieldset>
      )}
    </div>
  );
});

function describeTime(iso: string): string {
  return new Date(iso).toLocaleString([], {
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
  });
}
