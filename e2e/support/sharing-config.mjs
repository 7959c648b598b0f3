import { z } from 'zod';

const scripted = { baseURL: process.env.OPENAI_BASE_URL, model: 'scripted', retryDelayMs: 1 };
const cache = { seconds: 60 };

export default {
  models: {
    priced: { ...scripted, prices: { input: 1_000_000, output: 2_000_000 } },
    narrow: { ...scripted, maxConcurrent: 3 },
    single: { ...scripted, maxConcurrent: 1 },
    paused: scripted,
    limited: scripted,
    metered: { ...scripted, attempts: 20 },
    guarded: { ...scripted, fallback: ['spare'] },
    spare: { ...scripted, model: 'spare' },
    shaky: { ...scripted, retryDelayMs: 200 },
  },
  agents: {
    faq: { cache, guard: (_prompt, { owner }) => (owner.name === 'Banned' ? 'No.' : undefined) },
    personal: { cache, instructions: 'Help {{name}}.' },
    fleeting: { cache: { seconds: 1 } },
    extractor: { cache, output: z.object({ city: z.string() }) },
    handy: { cache, tools: { look: { execute: () => 'seen' } } },
  },
};
