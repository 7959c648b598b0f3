import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { SSEServerTransport } from '@modelcontextprotocol/sdk/server/sse.js';
import {
  StreamableHTTPServerTransport,
  type StreamableHTTPServerTransportOptions,
} from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import type { Json } from './visitor.ts';

export interface McpScript {
  /** The first page of the list, or a function that gives each page. */
  tools: Json[] | ((cursor?: string) => Json);
  /** Answers a call. Nothing checks what it returns. */
  call?(name: string, args: Json, extra: Json): Json;
  /** Sees each call's HTTP response first, and returns true where it has taken it over. */
  intercept?(response: ServerResponse, message: Json): unknown;
  /** Speaks only the older transport. */
  legacySse?: boolean;
  transport?: Partial<StreamableHTTPServerTransportOptions>;
  unknownSessionStatus?: number;
}

export const toolsNamed = (...names: string[]) =>
  names.map((name) => ({ name, inputSchema: { type: 'object' } }));
export const textResult = (text: string) => ({ content: [{ type: 'text', text }] });

/** An MCP server on the official SDK and real HTTP, with scripted tools. */
export async function startScriptedMcp(script: McpScript) {
  const sessions = new Map<string, StreamableHTTPServerTransport | SSEServerTransport>();
  /** The name of each call that got past the session check. */
  const ran: string[] = [];

  async function serve<Transport extends Json>(id: string, transport: Transport): Promise<Transport> {
    const server = new Server({ name: 'scripted', version: '1' }, { capabilities: { tools: {} } });
    server.fallbackRequestHandler = async ({ method, params }: Json, extra) => {
      const { tools, call = (name: string) => textResult(`${name} done`) } = script;
      if (method === 'tools/call') return call(params.name, params.arguments, extra);
      return Array.isArray(tools) ? { tools } : tools(params?.cursor);
    };
    sessions.set(id, transport as Json);
    await server.connect(transport as Json);
    return transport;
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const id = `${request.headers['mcp-session-id'] ?? request.url?.split('sessionId=')[1] ?? ''}`;
    const message: Json = request.method === 'POST' ? await json(request) : undefined;
    if (id && !sessions.has(id)) return response.writeHead(script.unknownSessionStatus ?? 404).end();
    if (message?.method === 'tools/call') {
      ran.push(message.params.name);
      if (script.intercept?.(response, message)) return;
    }

    const known = sessions.get(id);
    if (known instanceof SSEServerTransport) return known.handlePostMessage(request, response, message);
    if (known) return known.handleRequest(request, response, message);
    if (script.legacySse) {
      if (message) return response.writeHead(405).end();
      const transport = new SSEServerTransport('/messages', response);
      return serve(transport.sessionId, transport);
    }
    const newId = randomUUID();
    const transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: () => newId,
      ...script.transport,
    });
    return (await serve(newId, transport)).handleRequest(request, response, message);
  }

  const http = createServer({ keepAliveTimeout: 60_000 }, (request, response) => {
    handle(request, response).catch(() => response.destroy());
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(http.address() as AddressInfo).port}/mcp`,
    sessions,
    ran,
    stop() {
      http.close();
      http.closeAllConnections();
    },
  };
}
