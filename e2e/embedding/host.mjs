// An app with a login, sockets and habits of its own, which mounts a gateway and runs a worker.
import { once } from 'node:events';
import cors from '@fastify/cors';
import multipart from '@fastify/multipart';
import websocket from '@fastify/websocket';
import Fastify from 'fastify';
import { startWorker, turnwire } from '../../dist/server/server.js';

const settings = JSON.parse(process.env.SETTINGS);
const footprint = () =>
  JSON.stringify([
    process.env,
    ['SIGINT', 'SIGTERM', 'uncaughtException', 'unhandledRejection'].map((name) =>
      process.listenerCount(name),
    ),
  ]);
const before = footprint();

const app = Fastify({ logger: true, bodyLimit: 100 });
await app.register(cors, { origin: ['https://friend.example'], credentials: true });
await app.register(multipart, { attachFieldsToBody: true });
await app.register(websocket);
app.setErrorHandler((error, _request, reply) => reply.code(418).send({ host: error.message }));
app.setNotFoundHandler((_request, reply) => reply.code(404).send({ host: 'not found' }));
app.addHook('preSerialization', async (_request, _reply, payload) => ({ wrapped: payload }));
app.addHook('preHandler', async (request) => {
  const id = /user=(\w+)/.exec(request.headers.cookie)?.[1];
  if (id === 'banned') throw new Error('banned');
  request.user = id && { id };
});

await app.register(turnwire, {
  prefix: '/api/v1/chat',
  settings,
  authenticate({ user }) {
    if (user?.id === 'unlucky') throw new Error('The user table is down.');
    return user && { userId: user.id };
  },
});
app.post('/echo', async ({ body }) => body);
app.get('/echo', { websocket: true }, (socket) => socket.on('message', (data) => socket.send(String(data))));

const worker = await startWorker({
  settings,
  config: { agents: { default: { instructions: 'From code.' } } },
});
const url = await app.listen({ host: '127.0.0.1', port: 0 });
if (footprint() !== before) throw new Error('Turnwire has changed the process.');
process.send({ url });

await once(process, 'SIGUSR2');
await Promise.all([app.close(), worker.stop()]);
process.channel.unref();
