import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { type Stack, startStack } from '../../support/stack.ts';
import { Visitor } from '../../support/visitor.ts';
import { hasLlamaServer, type LlamaServer, startLlamaServer } from './llama-server.ts';

/** The names of the config's models. */
export const LLAMA_APIS = ['chat', 'responses', 'completions'];

const MISSING = 'llama-server is not on PATH, so no real model server is tested. See CONTRIBUTING.md.';

/** Gives a file's tests one stack on one llama-server, or skips them where that is not installed. */
export function useLlamaStack(serverArgs: string[]) {
  let llama: LlamaServer;
  let stack: Stack;

  beforeAll(async () => {
    if (!hasLlamaServer) return void process.stderr.write(`${MISSING}\n`);
    llama = await startLlamaServer(serverArgs);
    const TURNWIRE_CONFIG = fileURLToPath(new URL('llama-config.mjs', import.meta.url));
    stack = await startStack({ env: { TURNWIRE_CONFIG, LLAMA_URL: llama.url } });
  });
  beforeEach(({ skip }) => {
    skip(!hasLlamaServer, MISSING);
    Object.assign(llama.traffic, { sent: '', answered: '' });
  });
  afterAll(() => Promise.all([stack?.stop(), llama?.stop()]));

  return {
    llama: () => llama,
    stack: () => stack,
    /** The socket of a new conversation. */
    connect: async () => (await Visitor.arrive(stack.gateways[0])).socket(),
  };
}
