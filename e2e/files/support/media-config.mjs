// The config module of the tests of files that go to models, and of sources and images that come back.
const quick = { retryDelayMs: 1 };
const hostedTools = [{ type: 'web_search', search_context_size: 'low' }, { type: 'image_generation' }];

export default {
  models: {
    chat: quick,
    responses: { ...quick, api: 'responses' },
    'three-slots': { ...quick, maxConcurrent: 3 },
    'text-only': { ...quick, accepts: [] },
    base: { ...quick, api: 'completions' },
    demo: { api: 'demo' },
    'with-fallback': { attempts: 1, fallback: ['text-only'] },
  },
  agents: {
    hosted: { model: 'responses', hostedTools, tools: { ping: { execute: () => 'pong' } } },
    cached: { cache: { seconds: 60 } },
    guarded: {
      guard: (prompt, { files }) => (prompt.includes('forbidden') ? `No: ${files[0].filename}` : undefined),
    },
  },
};
