import type { IncomingMessage } from 'node:http';
import { Refusal } from '@turnwire/core/protocol';
import type { Settings } from '@turnwire/core/settings';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { UserId, Variables } from '../auth/identity.ts';
import type { Login } from '../auth/login.ts';
import { isOwnOrigin, matchesOrigin } from '../auth/origin.ts';

export type Authenticate = (request: FastifyRequest) => unknown;

const User = z.object({
  userId: UserId,
  name: z.string().nullish(),
  variables: Variables.optional(),
  agents: z.array(z.string()).optional(),
  expiresAt: z.date().optional(),
});

/** Asks the host who is calling, only where a route needs to know. */
export class HostLogin {
  private readonly replies = new WeakMap<IncomingMessage, FastifyReply>();

  constructor(
    private readonly authenticate: Authenticate,
    private readonly settings: Settings,
  ) {}

  /** Keeps the host's own view of a request, which holds what its hooks have found out. */
  note(reply: FastifyReply): void {
    this.replies.set(reply.request.raw, reply);
  }

  readonly login: Login = async ({ raw }) => {
    const reply = this.replies.get(raw) as FastifyReply;
    if (!this.mayActAsVisitor(reply)) {
      throw new Refusal(
        'origin_not_allowed',
        "To use this site's login, an origin must be in ALLOWED_ORIGINS.",
      );
    }
    const found = await this.ask(reply.request);
    if (!found) return undefined;
    const { data: user, error } = User.safeParse(found);
    if (!user) throw new Error(`authenticate() returned no valid user: ${z.prettifyError(error)}`);
    return { ...user, name: user.name || user.userId, expiresAt: user.expiresAt?.getTime() };
  };

  private async ask(request: FastifyRequest): Promise<unknown> {
    try {
      return await this.authenticate(request);
    } catch (error) {
      // As `request.jwtVerify()` and its like say no. Any other error is a failure, which clients wait out.
      const status = (error as { statusCode?: number } | undefined)?.statusCode;
      if (status === 403) throw new Refusal('forbidden', 'This user may not use the chat.');
      if (status !== 401) throw error;
      return undefined;
    }
  }

  /**
   * A browser adds its cookies to what any site sends, and CORS stops neither a form nor a socket. So another origin
   * must be allowed by ALLOWED_ORIGINS or by the host's CORS, and by name where a cookie comes along.
   */
  private mayActAsVisitor(reply: FastifyReply): boolean {
    const { origin, cookie } = reply.request.headers;
    if (!origin || isOwnOrigin(reply.request) || reply.request.headers['sec-fetch-site'] === 'same-origin')
      return true;
    const byCors = !cookie || String(reply.getHeader('access-control-allow-credentials')) === 'true';
    const granted = byCors ? [String(reply.getHeader('access-control-allow-origin') ?? '')] : [];
    return [...(this.settings.ALLOWED_ORIGINS ?? []), ...granted].some((entry) =>
      entry === '*' ? !cookie : matchesOrigin(entry, origin.toLowerCase()),
    );
  }
}
