import { cutReplies, FATES } from './cut-replies.ts';
import { FLAWS } from './evidence.ts';
import { FAULTS } from './faults.ts';
import type { Outcome } from './run.ts';

const EXAMPLES = 20;

export function report({ struck, hits, evidence, findings, crashes, takeovers, returns }: Outcome): string {
  const frames = evidence.flatMap((each) => each.frames);
  // The tabs of one conversation share their list of prompts.
  const conversations = [...new Map(evidence.map((each) => [each.prompts, each])).values()];
  const prompts = conversations.flatMap((each) => each.prompts);
  const toolCalls = conversations.flatMap(({ history, branches }) => {
    const stored = new Map([history, ...branches].flat().map((message) => [message.id, message]));
    return [...stored.values()].flatMap((message) => message.tool_calls ?? []);
  });
  const fates = conversations.flatMap(cutReplies);
  const seen = (type: string): number => frames.filter((frame) => frame.type === type).length;
  const times = (['kill a worker', 'freeze a worker'] as const).flatMap((fault) =>
    [false, true].map((isDisturbed) => {
      const ms = takeovers.filter((t) => t.fault === fault && t.isDisturbed === isDisturbed).map((t) => t.ms);
      const at = (share: number): string =>
        ms.length > 0
          ? (Number(ms.sort((a, b) => a - b)[Math.ceil(share * ms.length) - 1]) / 1000).toFixed(2)
          : '–';
      return `${fault}, ${isDisturbed ? 'beside other faults' : 'alone'}: ${ms.length} turns, median ${at(0.5)} s, p99 ${at(0.99)} s, longest ${at(1)} s`;
    }),
  );

  return Object.entries({
    Faults: Object.entries(FAULTS).map(([name, { role }]) => {
      const [all, hit] = [struck, hits].map((faults) => faults.filter((fault) => fault.name === name).length);
      return `${name}: ${all}${role === 'worker' ? `, ${hit} in mid-reply` : ''}`;
    }),
    Work: [
      `prompts: ${prompts.length}`,
      `… that were edits: ${prompts.filter(({ replaces }) => replaces).length}`,
      `selects: ${conversations.flatMap(({ selected }) => selected).length}`,
      `words: ${prompts.reduce((sum, { words }) => sum + words, 0)}`,
      `tool calls: ${toolCalls.length}`,
      `… that needed approval: ${toolCalls.filter(({ approved }) => approved !== undefined).length}`,
      `… cut off, with an unknown outcome: ${toolCalls.filter(({ status }) => status === 'failed').length}`,
      `restarts, in all tabs: ${seen('reply.restarted')}`,
      `resumed sockets: ${seen('resumed')}`,
      `snapshots: ${seen('snapshot')}`,
      `resent prompts that were known: ${seen('message.duplicate')}`,
      `returns from the archive: ${returns}`,
    ],
    'Cut replies': FATES.map((fate) => {
      const { length } = fates.filter((each) => each === fate);
      return `${fate}: ${length} (${((100 * length) / (fates.length || 1)).toFixed(1)}%)`;
    }),
    Takeovers: times,
    Flaws: [
      ...FLAWS.map((flaw) => `${flaw}: ${findings.filter((finding) => finding.flaw === flaw).length}`),
      `crashes: ${crashes.length}`,
    ],
    'The first of them': [...crashes, ...findings.map(({ flaw, where }) => `${flaw}: ${where}`)].slice(
      0,
      EXAMPLES,
    ),
  })
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [title, ...lines].join('\n  '))
    .join('\n\n');
}
