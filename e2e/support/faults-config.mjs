import { appendFileSync, existsSync } from 'node:fs';

const parameters = { type: 'object', properties: {} };
const approved = {
  description: 'Acts once approved.',
  parameters,
  needsApproval: true,
  execute() {
    appendFileSync('acts', 'acted\n');
    return 'acted';
  },
};

export default {
  agents: {
    default: {},
    careful: { tools: { act: approved } },
    remote: { tools: { act: {} } },
    hasty: { tools: { act: approved }, limits: { approvalMs: 200 } },
    blocking: {
      tools: {
        act: {
          description: 'Blocks the event loop until the file `unblock` exists.',
          parameters,
          execute() {
            while (!existsSync('unblock')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
            return 'acted';
          },
        },
      },
    },
  },
};
