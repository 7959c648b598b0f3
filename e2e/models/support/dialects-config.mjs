// Two models in each dialect, so that one also meets what another of its kind has sealed.
import { z } from 'zod';

const names = JSON.parse(process.env.TEST_MODELS);
const tools = {
  add: { parameters: z.object({ a: z.number(), b: z.number() }), execute: ({ a, b }) => a + b },
};
const common = {
  baseURL: process.env.OPENAI_BASE_URL,
  attempts: 1,
  maxOutputTokens: 100,
  reasoningEffort: 'low',
};

export default {
  models: Object.fromEntries(
    names.map((name) => [name, { ...common, api: name.includes('responses') ? 'responses' : 'chat' }]),
  ),
  agents: {
    default: { instructions: 'Be brief.', tools },
    counter: { tools, output: z.object({ results: z.number() }) },
  },
};
