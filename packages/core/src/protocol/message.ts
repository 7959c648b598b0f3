import { z } from 'zod';

const timestamp = z.iso.datetime();
const tokens = z.int().nonnegative();

export const Usage = z.object({
  input_tokens: tokens,
  output_tokens: tokens,
  total_tokens: tokens,
  cached_tokens: tokens.optional().describe('The part of the input that the provider had cached.'),
  reasoning_tokens: tokens.optional().describe('The part of the output spent on reasoning.'),
  cost: z.number().optional().describe('In the currency of the configured prices.'),
  estimated: z.boolean().optional().describe('The provider did not report these counts.'),
});
export type Usage = z.infer<typeof Usage>;

export const ToolCall = z.object({
  id: z.string(),
  name: z.string(),
  arguments: z.unknown().describe('Parsed JSON, or the raw text where the model wrote invalid JSON.'),
  status: z.enum([
    'awaiting_approval',
    'awaiting_result',
    'running',
    'completed',
    'failed',
    'declined',
    'expired',
    'cancelled',
  ]),
  text_offset: z.int().describe("The length of the reply's text when the call was made, in UTF-16 units."),
  approved: z.boolean().optional().describe('Present once a call that needed approval is decided.'),
  expires_at: timestamp.optional().describe('When a call that waits for a decision or a result expires.'),
  offered_at: timestamp.optional().describe('When clients were last asked to run it.'),
  idempotent: z.boolean().optional().describe('Clients are asked again when a claim lapses.'),
  max_result_chars: z
    .int()
    .optional()
    .describe('The longest result that a client may give, as text or JSON.'),
  result: z.unknown().optional().describe('What the model was told.'),
});
export type ToolCall = z.infer<typeof ToolCall>;

export const Failure = z.object({ code: z.string(), message: z.string() });
export type Failure = z.infer<typeof Failure>;

export const Feedback = z.object({
  rating: z.enum(['up', 'down']),
  comment: z.string().max(4000).optional(),
});
export type Feedback = z.infer<typeof Feedback>;

export const Waiting = z.object({
  reason: z.enum(['model_busy', 'model_rate_limited', 'model_unavailable']),
  retry_at: timestamp.optional().describe('When the model will be tried again, at the earliest.'),
});
export type Waiting = z.infer<typeof Waiting>;

export const FileInfo = z.object({
  id: z.string(),
  filename: z.string(),
  media_type: z.string(),
  bytes: z.int().nonnegative(),
  width: z.int().optional().describe('Of an image, in pixels.'),
  height: z.int().optional(),
  pages: z.int().optional().describe('Of a PDF.'),
});
export type FileInfo = z.infer<typeof FileInfo>;

export const UnreadFile = z.object({
  id: z.string(),
  reason: z.enum(['unsupported', 'refused', 'too_large', 'unavailable', 'shortened']),
});
export type UnreadFile = z.infer<typeof UnreadFile>;

export const Source = z.object({ url: z.string(), title: z.string().optional() });
export type Source = z.infer<typeof Source>;

export const Message = z.object({
  id: z.string(),
  role: z.enum(['user', 'assistant']),
  text: z.string(),
  status: z.enum(['streaming', 'awaiting_approval', 'completed', 'cancelled', 'failed']),
  created_at: timestamp,
  hidden: z.boolean().optional().describe('A prompt that only the model reads. Its `text` is empty.'),
  client_id: z.string().optional().describe('The id that an AG-UI client has for this prompt.'),
  versions: z
    .array(z.string())
    .optional()
    .describe("The ids of a prompt's versions, oldest first, where it has several."),
  files: z.array(FileInfo).optional().describe("A prompt's attachments, or the images that a reply made."),
  reply_to: z.string().optional(),
  model: z.string().optional(),
  agent: z.string().optional(),
  reasoning: z.string().optional(),
  sources: z.array(Source).optional().describe('The pages that the reply cites.'),
  unread_files: z
    .array(UnreadFile)
    .optional()
    .describe("The prompt's files that the model did not get, or got only the start of."),
  resumed: z.int().optional().describe('How many times it went on after a cut.'),
  waiting: Waiting.optional().describe('Why the reply waits, until it goes on.'),
  cached: z.boolean().optional().describe('It is the stored answer to the same request.'),
  usage: Usage.optional(),
  finish_reason: z.string().optional(),
  error: Failure.optional(),
  tool_calls: z.array(ToolCall).optional(),
  output: z.unknown().optional(),
  feedback: Feedback.optional(),
});
export type Message = z.infer<typeof Message>;
