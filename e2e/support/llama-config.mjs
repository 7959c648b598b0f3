// The config module of the tests on a real llama-server: one model for each of its APIs.
import { z } from 'zod';

const tiny = { baseURL: process.env.LLAMA_URL, model: 'tiny', retryDelayMs: 50 };
const tools = {
  get_weather: { parameters: z.object({ city: z.string() }), execute: ({ city }) => `Clear in ${city}` },
};
const output = z.object({ answer: z.string() });

export default {
  models: Object.fromEntries(['chat', 'responses', 'completions'].map((api) => [api, { ...tiny, api }])),
  agents: {
    forecaster: { tools },
    extractor: { output },
    reporter: { tools, output },
    brief: { params: { maxOutputTokens: 20 } },
    tireless: { params: { maxOutputTokens: 100_000 } },
  },
};
