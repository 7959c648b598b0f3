// The SDK's own transports read an answer of any size, and leave a call waiting when its stream is cut.
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { ErrorCode, type JSONRPCMessage } from '@modelcontextprotocol/sdk/types.js';
import { TooLarge } from './frames.ts';

/** The session was over before the request came, so the server did not act on it. It is safe to send again. */
export class SessionExpired extends Error {
  constructor() {
    super('The server does not know the session');
  }
}

const LEADING_ID = /^[^{]*\{\s*(?:"jsonrpc":\s*"2\.0",\s*)?"id":\s*(\d+)/;
const TRAILING_ID = /"id":\s*(\d+)(?:,\s*"jsonrpc":\s*"2\.0")?\s*\}\s*$/;

export abstract class BoundedTransport implements Transport {
  onmessage?: (message: JSONRPCMessage) => void;
  onerror?: (error: Error) => void;
  onclose?: () => void;

  abstract start(): Promise<void>;
  abstract send(message: JSONRPCMessage): Promise<void>;
  abstract close(): Promise<void>;

  /** Hands on the message or batch in `text`, and returns it. Servers also print banners, which are ignored. */
  protected receive(text: string): JSONRPCMessage[] {
    const messages = parseMessages(text);
    for (const message of messages) this.onmessage?.(message);
    return messages;
  }

  /** Fails only the request whose answer was too large. Servers write its id first or last. */
  protected readonly failSkipped = (head: string, tail: string): void => {
    const id = (LEADING_ID.exec(head) ?? TRAILING_ID.exec(tail))?.[1];
    const excess = new TooLarge();
    if (id === undefined) throw excess;
    const error = { code: ErrorCode.InternalError, message: excess.message, data: excess };
    this.onmessage?.({ jsonrpc: '2.0', id: Number(id), error });
  };
}

const MAX_BATCH = 100;

function parseMessages(text: string): JSONRPCMessage[] {
  try {
    return [JSON.parse(text)]
      .flat()
      .filter((message) => message?.jsonrpc === '2.0')
      .slice(0, MAX_BATCH);
  } catch {
    return [];
  }
}
