import base from '../support/agents-config.mjs';

const { default: agent, extractor } = base.agents;

export default {
  agents: {
    default: { ...agent, allowClientTools: true },
    open: { allowOverrides: true },
    aware: { instructions: ({ context }) => JSON.stringify(context) },
    extractor,
  },
};
