// What the tests of the three clients need on offer: tools, a second model and a structured agent.
import example from '../../examples/turnwire.config.mjs';

export default {
  models: {
    deep: {
      api: 'chat',
      baseURL: process.env.OPENAI_BASE_URL,
      apiKey: 'sk-scripted',
      model: 'deep',
      accepts: [],
    },
  },
  agents: {
    ...example.agents,
    extractor: {
      output: { type: 'object', properties: { city: { type: 'string' } }, required: ['city'] },
    },
  },
};
