// What the routes behind the console answer.
import { z } from 'zod';
import { OwnerUsage } from './resources.ts';

const timestamp = z.iso.datetime();

/** A user, or an anonymous session. */
export const Owner = z.object({
  user_id: z.string().optional(),
  owner: z.string().describe('Their id in `/v1/owners`. An anonymous session has one too.'),
  created_at: timestamp,
  ...OwnerUsage.shape,
});
export type Owner = z.infer<typeof Owner>;

const ListedUser = Owner.required().extend({
  cursor: z.string().describe('Their place in the list, for `before`. It stays good once they are erased.'),
});

export const UserPage = z.object({ users: z.array(ListedUser), has_more: z.boolean() });
export type UserPage = z.infer<typeof UserPage>;

export const RatedDown = z.object({
  id: z.string().describe('Its place in the list, for `before`.'),
  rated_at: timestamp,
  ...Owner.pick({ user_id: true, owner: true }).shape,
  conversation_id: z.string(),
  reply_id: z.string(),
  comment: z.string().optional(),
  prompt: z.string().describe("The start of the prompt's text."),
  reply: z.string().describe("The start of the reply's text."),
  model: z.string().optional(),
  agent: z.string().optional(),
});
export type RatedDown = z.infer<typeof RatedDown>;

export const RatedDownPage = z.object({ replies: z.array(RatedDown), has_more: z.boolean() });
export type RatedDownPage = z.infer<typeof RatedDownPage>;

export const WorkerStatus = z.object({
  name: z.string(),
  state: z.enum(['serving', 'draining', 'silent']),
  turns: z.int().describe('How many it holds.'),
  capacity: z.int().optional().describe('Its WORKER_CONCURRENCY.'),
});
export type WorkerStatus = z.infer<typeof WorkerStatus>;

export const ModelStatus = z.object({
  name: z.string(),
  state: z.enum(['ready', 'busy', 'rate_limited', 'failing', 'resting']),
  running: z.int().describe('Requests under way, over all workers.'),
  waiting: z.int().describe('Requests that wait for a slot, or for a pause to end.'),
  max_concurrent: z.int().optional(),
  failure: z
    .string()
    .optional()
    .describe("The error code of a worker's last request to it, where that met an outage."),
  retry_at: timestamp.optional().describe('When the pause that its provider asked for ends.'),
});
export type ModelStatus = z.infer<typeof ModelStatus>;

export const Status = z.object({
  backlog: z.object({
    count: z.int().describe('Conversations that wait for a worker.'),
    oldest_age_ms: z.number(),
  }),
  workers: z.array(WorkerStatus),
  models: z.array(ModelStatus),
});
export type Status = z.infer<typeof Status>;
