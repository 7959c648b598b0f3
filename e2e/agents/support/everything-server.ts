import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { createServer as createEverything } from '@modelcontextprotocol/server-everything/dist/server/index.js';
import { freePort } from '../../support/redis-server.ts';

/** The reference MCP server over stdio, as an entry of `mcpServers`. */
export const everythingOverStdio = {
  command: process.execPath,
  args: [createRequire(import.meta.url).resolve('@modelcontextprotocol/server-everything/dist/index.js')],
  startupMs: 25_000,
};

/** The same server over HTTP, behind a bearer key. Its own launcher would listen on every interface. */
export async function startEverythingOverHttp(key: string) {
  const sessions = new Map();
  const server = createServer(async (request, response) => {
    const { authorization, 'mcp-session-id': id } = request.headers;
    if (authorization !== `Bearer ${key}`) return response.writeHead(401).end(`Refused ${authorization}`);
    if (id && !sessions.has(id)) return response.writeHead(404).end();
    const { transport } = sessions.get(id) ?? (await openSession());
    await transport.handleRequest(request, response);
  });

  async function openSession() {
    const id = randomUUID();
    const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: () => id });
    const session = { ...createEverything(), transport };
    sessions.set(id, session);
    await session.server.connect(transport);
    return session;
  }

  const port = await freePort();
  const listen = () => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen();
  return {
    entry: { url: `http://127.0.0.1:${port}/mcp`, headers: { authorization: `Bearer ${key}` } },
    sessions,
    async stop() {
      server.close();
      server.closeAllConnections();
      for (const [id, { cleanup }] of sessions) cleanup(id);
      sessions.clear();
    },
    restart: listen,
  };
}
