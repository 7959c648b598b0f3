import { z } from 'zod';

const tools = {
  locate: { description: 'Where the user is' },
  read: { idempotent: true },
  hurry: { timeoutMs: 300 },
  pay: { needsApproval: true },
  pick: { parameters: z.object({ colour: z.string() }) },
  refund: { needsApproval: true, execute: () => 'refunded' },
  add: { execute: () => 3 },
};

export default {
  agents: {
    default: { tools, allowClientTools: true, limits: { resultChars: 200 } },
    own: { allowOverrides: true, run: () => 'Mine' },
    closed: { instructions: ({ context }) => JSON.stringify(context) },
  },
};
