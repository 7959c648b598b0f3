// A demo that stands in for your own login. It prints each sign-in link where a real one would mail it,
// forgets everyone at a restart, and has no sign-out or rate limit. Turnwire needs only `findUser`.
import { randomUUID } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';

type Pass = { email: string; expiresAt: Date };

const links = new Map<string, Pass>();
const sessions = new Map<string, Pass>();

function issue(passes: Map<string, Pass>, email: string, minutes: number): string {
  const secret = randomUUID();
  passes.set(secret, { email, expiresAt: new Date(Date.now() + minutes * 60_000) });
  setTimeout(() => passes.delete(secret), minutes * 60_000).unref();
  return secret;
}

export function findUser(request: FastifyRequest): Pass | undefined {
  const secret = request.headers.cookie?.match(/(?:^|; )session=([\w-]+)/)?.[1];
  return sessions.get(secret ?? '');
}

export async function login(app: FastifyInstance) {
  app.post('/login', async (request, reply) => {
    const { data } = z.object({ email: z.email().toLowerCase() }).safeParse(request.body);
    if (!data) return reply.code(400).send('That is not an email address.');
    console.log(`Sign in as ${data.email}: ${app.listeningOrigin}/login/${issue(links, data.email, 10)}`);
    return 'Open the link in the terminal where the server runs.';
  });

  app.get<{ Params: { secret: string } }>('/login/:secret', async ({ params, protocol }, reply) => {
    const link = links.get(params.secret);
    if (!link) return reply.code(401).send('This link was used, or has expired.');
    links.delete(params.secret);
    const flags = `Path=/; HttpOnly; SameSite=Lax${protocol === 'https' ? '; Secure' : ''}`;
    return reply.header('set-cookie', `session=${issue(sessions, link.email, 480)}; ${flags}`).redirect('/');
  });
}
