// The config module of the tests on a real llama-server: one model for each of its APIs.
import { z } from 'zod';

const tiny = { baseURL: process.env.LLAMA_URL, model: 'tiny', retryDelayMs: 50 };
const tools = {
  get_weather: { parameters: z.object({ city: z.string() }), execute: ({ city }) => `Clear in ${city}` },
};

export default {
  models: Object.fromEntries(['chat', 'responses', 'completions'].map((api) => [api, { ...tiny, api }])),
  agents: {
    forecaster: { tools },
    searcher: { hostedTools: [{ type: 'web_search' }] },
    extractor: { output: z.object({ answer: z.string() }) },
    // After a tool's result, the tiny model would never end a free string.
    reporter: { tools, output: z.object({ sky: z.enum(['clear', 'cloudy']) }) },
    brief: { params: { maxOutputTokens: 20 } },
    tireless: { params: { maxOutputTokens: 100_000 } },
  },
};
