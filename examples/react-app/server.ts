import { join } from 'node:path';
import staticFiles from '@fastify/static';
import Fastify from 'fastify';
import { turnwire } from 'turnwire/server';
import { findUser, login } from './login.ts';

const { REDIS_URL, PORT = 3000 } = process.env;

const app = Fastify();
await app.register(staticFiles, { root: join(import.meta.dirname, 'dist') });
await app.register(login);
await app.register(turnwire, {
  prefix: '/chat',
  settings: { REDIS_URL },
  authenticate(request) {
    const user = findUser(request);
    return user && { userId: user.email, expiresAt: user.expiresAt };
  },
});

console.log(`The shop is at ${await app.listen({ host: '127.0.0.1', port: Number(PORT) })}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => app.close());
