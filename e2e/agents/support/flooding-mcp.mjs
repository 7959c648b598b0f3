// A stdio MCP server whose answers are too large. It writes its own lines, as the SDK cannot write one without end.
import { once } from 'node:events';
import { createInterface } from 'node:readline';

const text = (content) => ({ content: [{ type: 'text', text: content }] });
const megabytes = (count) => 'x'.repeat(count * 1_000_000);

const tools = {
  pid: () => text(`${process.pid}`),
  large: () => text(megabytes(9)),
  huge: () => text(megabytes(12)),
  crowded: () => ({ structuredContent: { rows: Array(3_000_000).fill({}) } }),
  async endless() {
    for (;;) if (!process.stdout.write(megabytes(1))) await once(process.stdout, 'drain');
  },
};

const methods = {
  initialize: ({ protocolVersion }) => ({
    protocolVersion,
    capabilities: { tools: {} },
    serverInfo: { name: 'flooding', version: '1' },
  }),
  'tools/list': () => ({ tools: Object.keys(tools).map((name) => ({ name })) }),
  'tools/call': ({ name }) => tools[name](),
};

console.log('A banner that is no message');
for await (const line of createInterface(process.stdin)) {
  const { id, method, params } = JSON.parse(line);
  if (id === undefined) continue;
  const result = await methods[method](params);
  // Python's SDK writes the id first, and TypeScript's last.
  console.log(JSON.stringify(id % 2 ? { jsonrpc: '2.0', id, result } : { result, jsonrpc: '2.0', id }));
}
