import type { Message } from '@turnwire/core/protocol';
import { finishedPart } from '../../memory/progress.ts';
import type { Plan } from '../plan.ts';
import type { Turn } from '../turn.ts';
import { keptText } from './kept-text.ts';
import { discardImages } from './reply-images.ts';

/** Tells clients that the reply starts, or starts again. A turn that was parked, or has text to keep, just goes on. */
export function openReply(turn: Turn, plan: Plan): void {
  const { agent, model } = plan;
  const { claim, draft } = turn;
  if (!claim.reply) {
    draft.start('reply.started', {
      ...draft.reply,
      model: agent.run ? undefined : model,
      agent: agent.name === 'default' ? undefined : agent.name,
    });
    return;
  }
  // The agent may write the same text again: see own/checked-draft.ts.
  if (agent.run) return;
  if (keptText(turn, plan)) return;
  // No step is under way, and a restart would cover a result that has just come.
  if (claim.reply.tool_calls?.some(({ status }) => status === 'awaiting_result')) return;
  if (claim.takeovers > 0 || hasUnfinishedStep(turn)) startAgain(turn, model);
}

function hasUnfinishedStep({ draft: { reply }, progress }: Turn): boolean {
  const { text, reasoning, files = [] } = finishedPart(reply, progress);
  return text !== reply.text || reasoning !== reply.reasoning || files.length !== (reply.files?.length ?? 0);
}

/** For a reply that was cut, and cannot go on. */
export function startAgain(turn: Turn, model: string): void {
  if (hasUnfinishedStep(turn)) turn.worker.meters.resumes.inc({ how: 'restart', outcome: 'restarted' });
  restart(turn, model);
}

/** Takes back the step under way. */
export function restart(turn: Turn, model: string): void {
  restartAt(turn, { ...finishedPart(turn.draft.reply, turn.progress), model });
}

/** Takes back all that the reply has beyond `kept`. */
export function restartAt(turn: Turn, kept: Message): void {
  const { draft, tab } = turn;
  const dropped = draft.reply.files?.slice(kept.files?.length);
  draft.start('reply.restarted', kept);
  tab.restarted();
  if (dropped?.length) discardImages(turn, dropped);
}
