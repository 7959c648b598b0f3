import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { type Json, Recording } from './visitor.ts';

const WEBHOOK_SECRET = `whsec_${Buffer.from('the secret of these tests').toString('base64')}`;

/** Checks each signature as an app would, and records the body with its `id` and `path`. */
export async function startReceiver() {
  const hooks = new Recording();
  /** How to answer the next webhooks of a conversation. The others get a 204. */
  const answers = new Map<string, (response: ServerResponse) => void>();
  const server = createServer(async (request, response) => {
    const { url: path, headers } = request;
    const hook: Json = new Webhook(WEBHOOK_SECRET).verify(await text(request), headers as Json);
    const answer = answers.get(hook.data.conversation_id);
    if (answer) answer(response);
    else response.writeHead(204).end();
    hooks.record(JSON.stringify({ ...hook, id: headers['webhook-id'], path, login: headers.authorization }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const WEBHOOK_URL = `http://app:p%40ss@127.0.0.1:${(server.address() as AddressInfo).port}/hooks?from=chat`;

  const of = (conversationId: string): Json[] =>
    hooks.frames.filter(({ data }) => data.conversation_id === conversationId);
  return {
    env: { WEBHOOK_URL, WEBHOOK_SECRET },
    answers,
    of,
    /** All of a conversation's, once there are `count`. */
    async received(conversationId: string, count: number): Promise<Json[]> {
      await hooks.frame(() => of(conversationId).length >= count);
      return of(conversationId);
    },
    close: () => server.close().closeAllConnections(),
  };
}
