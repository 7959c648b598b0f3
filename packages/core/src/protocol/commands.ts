import { z } from 'zod';
import { ClientTools } from './client-tools.ts';

export const MAX_PROMPT_BYTES = 128 * 1024;
export const MAX_FRAME_BYTES = 1024 * 1024;
export const MAX_PROMPT_FILES = 10;

/** The form of the ids that a client may choose, for prompts and for conversations. */
export const CHOSEN_ID = /^[\w-]{1,64}$/;
export const PromptId = z.string().regex(CHOSEN_ID, 'must be 1 to 64 of A-Z, a-z, 0-9, _ and -');

const TimeZone = z
  .string()
  .max(64, { abort: true })
  .refine(isTimeZone, 'must be an IANA time zone such as Europe/Paris');

export const Send = z.object({
  id: PromptId.optional().describe('Makes the send safe to repeat. Made by the server if absent.'),
  text: z.string().optional().describe('Required, unless there is `files`, `replaces` or `reply`.'),
  files: z
    .array(z.string().min(1).max(200))
    .max(MAX_PROMPT_FILES)
    .optional()
    .describe('Ids from `POST /v1/files`. A new version of a turn keeps its files, unless it has this.'),
  replaces: PromptId.optional().describe(
    'Makes a new version of that turn. Without `text`, of the same prompt.',
  ),
  when_busy: z.enum(['queue', 'interrupt', 'reject']).optional(),
  model: z.string().min(1).max(200).optional(),
  agent: z.string().min(1).max(200).optional(),
  time_zone: TimeZone.optional(),
  context: z.unknown().optional().describe("JSON for the agent's own code. It is not part of the history."),
  tools: ClientTools.optional().describe('More tools that the client runs, for this turn.'),
  client_tools: z.boolean().optional().describe("False leaves out the agent's own tools that a client runs."),
  traceparent: z.string().optional().describe('The W3C trace that the turn belongs to.'),
  hidden: z.boolean().optional().describe('For the operator: only the model reads the prompt.'),
  reply: z.string().optional().describe("For the operator: the turn's reply. No model is called."),
});
export type Send = z.infer<typeof Send>;

export const Cancel = z.object({
  id: PromptId.optional().describe('The prompt whose turn ends. The running turn if absent.'),
});
export type Cancel = z.infer<typeof Cancel>;

const CallId = z.string().min(1).max(200);

export const Approve = z.object({ call_id: CallId, approved: z.boolean() });
export type Approve = z.infer<typeof Approve>;

export const CallClaim = z.object({
  call_id: CallId,
  claimant: PromptId.optional().describe('A random id. A claim with the same one renews the claim.'),
});
export type CallClaim = z.infer<typeof CallClaim>;

export const Result = z.object({
  call_id: CallId,
  result: z.unknown().optional(),
  error: z.string().optional().describe('In place of `result`: why the tool failed.'),
});
export type Result = z.infer<typeof Result>;

export const Select = z.object({ id: PromptId.describe('The version to make active.') });
export type Select = z.infer<typeof Select>;

export const Command = z.discriminatedUnion('type', [
  Send.extend({ type: z.literal('send') }),
  Cancel.extend({ type: z.literal('cancel') }),
  Approve.extend({ type: z.literal('approve') }),
  CallClaim.extend({ type: z.literal('claim') }),
  Result.extend({ type: z.literal('result') }),
  Select.extend({ type: z.literal('select') }),
  z.object({ type: z.literal('heartbeat') }),
]);
export type Command = z.infer<typeof Command>;

// Building a formatter takes longer than the rest of a send. Lower case keeps the set finite.
const knownZones = new Set<string>();

function isTimeZone(name: string): boolean {
  if (knownZones.has(name.toLowerCase())) return true;
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
  } catch {
    return false;
  }
  knownZones.add(name.toLowerCase());
  return true;
}
