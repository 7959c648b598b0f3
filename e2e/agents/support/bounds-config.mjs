// The config module of the tests that give a worker more than it could hold.
import { fileURLToPath } from 'node:url';

const nested = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], []);
const flooding = fileURLToPath(new URL('flooding-mcp.mjs', import.meta.url));

export default {
  agents: {
    default: {
      tools: {
        rows: { execute: () => Array(1_000_000).fill({ text: 'x'.repeat(400) }) },
        bytes: { execute: () => Buffer.alloc(100_000_000) },
        deep: { execute: () => nested(3000) },
        match: {
          parameters: { type: 'object', properties: { word: { type: 'string', pattern: '^(a+)+$' } } },
          execute: () => 'matched',
        },
      },
    },
    guarded: { guard: () => 'No. '.repeat(5_000_000) },
    piped: { mcpServers: { s: { command: process.execPath, args: [flooding], startupMs: 25_000 } } },
    connected: { mcpServers: { s: { url: process.env.TEST_MCP_URL, startupMs: 25_000 } } },
  },
};
