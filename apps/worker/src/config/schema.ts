import { z } from 'zod';
import { AgentConfig } from '../agents/agent-config.ts';
import { ModelConfig } from '../models/setup/model-config.ts';

const modelName = z.string().regex(/^\S{1,200}$/, 'the name must be 1 to 200 characters without spaces');
// A colon would be ambiguous in the model id `agent:NAME:MODEL`.
const agentName = z
  .string()
  .regex(/^[^\s:]{1,64}$/, 'the name must be 1 to 64 characters without spaces or colons');

export const Config = z.strictObject({
  models: z.record(modelName, ModelConfig).default({}),
  agents: z.record(agentName, AgentConfig).default({}),
});
export type Config = z.infer<typeof Config>;
export type ConfigInput = z.input<typeof Config>;
