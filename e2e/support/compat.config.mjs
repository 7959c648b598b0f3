const scripted = { api: 'chat', baseURL: process.env.OPENAI_BASE_URL, apiKey: 'sk-scripted' };
const order = { type: 'object', properties: { order: { type: 'string' } } };

export default {
  models: {
    capped: { ...scripted, model: 'capped', maxOutputTokens: 100 },
    flaky: { ...scripted, model: 'flaky', fallback: ['capped'], attempts: 1, restMs: 1 },
    native: { ...scripted, api: 'responses', model: 'native' },
  },
  agents: {
    default: { instructions: 'Be brief.' },
    open: { instructions: 'Be kind.', allowOverrides: true },
    exact: { params: { temperature: 0 }, output: order },
    desk: {
      instructions: 'You serve {{team}}.',
      allowClientTools: true,
      params: { stop: ['END'] },
      tools: {
        look_up: { parameters: order, execute: () => 'paid' },
        locate: { description: 'On the page' },
      },
    },
    coded: {
      allowOverrides: true,
      async *run({ context }) {
        yield `On ${context.page}`;
      },
    },
    guarded: { guard: () => 'Not here.' },
    shop: {
      tools: {
        look_up: { parameters: order, execute: ({ order }) => ({ order, paid: true }) },
        refund: { parameters: order, needsApproval: true, execute: () => 'refunded' },
        broken: { execute: () => Promise.reject(new Error('No stock list.')) },
      },
    },
  },
};
