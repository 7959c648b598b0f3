// The agent tests' config, with code that makes spans of its own.
import { trace } from '@opentelemetry/api';
import config from '../../support/agents-config.mjs';

const ownSpan = (name) => trace.getTracer('app').startSpan(name).end();

const { tools } = config.agents.default;
const lookup = {
  execute({ word }) {
    ownSpan('query');
    throw new Error(`No entry for ${word}`);
  },
};

export default {
  ...config,
  agents: {
    default: { tools: { ...tools, lookup, locate: { description: 'A client runs it' } } },
    coded: {
      async *run({ step }) {
        await step('plan', () => ownSpan('think'));
        yield { type: 'tool-call', toolCallId: 'c', toolName: 'search', input: {} };
        yield { type: 'tool-result', toolCallId: 'c', output: 'found' };
        yield 'Planned.';
      },
    },
  },
};
