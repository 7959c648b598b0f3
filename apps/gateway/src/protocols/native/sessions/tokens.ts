import { Message, Refusal, SessionInfo } from '@turnwire/core/protocol';
import { countNewSession, createSession, homeConversation, readMessages } from '@turnwire/core/store';
import { z } from 'zod';
import { requireAdmin } from '../../../auth/admin-key.ts';
import { clientAddress } from '../../../auth/client-address.ts';
import { UserId, Variables } from '../../../auth/identity.ts';
import { noAnonymousSessions, userSession } from '../../../auth/login.ts';
import { bearerOrQueryToken } from '../../../auth/request-token.ts';
import { READ_BYTES } from '../../../live/intake.ts';
import type { Routes } from '../../gateway.ts';
import { errors } from '../../response-schemas.ts';
import { sessionInfo } from './session-info.ts';

const REFRESH_MESSAGES = 1000;

const Name = z.string().max(200).regex(/\S/);
const Limit = z.int().min(0).nullish();
const Limits = z.strictObject({ tokens_per_day: Limit, prompts_per_minute: Limit });
const Agents = z.array(z.string().min(1).max(200)).max(100);
const Asked = z.object({
  // Checked in the handler, because its refusal has a shape of its own.
  name: z
    .unknown()
    .optional()
    .meta({ type: 'string', description: 'In the query or the body. Required without `user_id`.' }),
  user_id: UserId.optional().describe('Needs the admin key.'),
});
const TokenField = z.object({ token: z.string().optional() });

const Opened = SessionInfo.extend({
  token: z.string(),
  messages: z.array(Message.extend({ msg: z.string(), timestamp: z.iso.datetime() })),
});
const Refreshed = Opened.extend({ cursor: z.string(), has_more: z.boolean() });
const Detail = z.object({ detail: z.union([z.string(), z.object({ loc: z.string(), msg: z.string() })]) });
const refusals = { 400: z.union([Detail, errors['4xx']]), ...errors };

export const tokenRoutes: Routes = async (app, { gateway }) => {
  const { store, settings } = gateway;

  app.post(
    '/token',
    {
      onRequest: async (request) => {
        if (settings.ADMIN_KEY) requireAdmin(gateway, request);
        else if (gateway.logins.length > 0) throw noAnonymousSessions();
      },
      schema: {
        tags: ['Sessions'],
        summary: 'Start a session',
        description:
          'Where ADMIN_KEY is set, it is the bearer token here. Otherwise none is needed, but a login turns this off.',
        querystring: Asked,
        body: Asked.extend({
          variables: Variables.optional().describe("For the agents' instructions."),
          limits: Limits.optional().describe(
            "Replaces the user's limits. 0 is none; an absent one follows its setting.",
          ),
          agents: Agents.optional().describe('The only agents that this token may pick.'),
        }).meta({ example: { name: 'Ada' } }),
        response: { 200: Opened, ...refusals },
      },
    },
    async (request, reply) => {
      const {
        name: asked,
        user_id: userId,
        variables,
        limits,
        agents,
      } = { ...request.query, ...request.body };
      if (userId || variables || limits || agents) requireAdmin(gateway, request);
      const name = asked == null ? userId : Name.safeParse(asked).data;
      if (!name) return reply.code(400).send({ detail: { loc: 'name', msg: 'Enter a valid name' } });
      // With an admin key, every request comes from the operator's own backend.
      if (!settings.ADMIN_KEY) await countNewSession(store, clientAddress(request.ip));

      const { token, session } = await createSession(
        store,
        { name, userId, variables, agents },
        limits && {
          promptsPerMinute: limits.prompts_per_minute ?? undefined,
          tokensPerDay: limits.tokens_per_day ?? undefined,
        },
      );
      const home = await homeConversation(store, session.owner);
      return reply.send({ token, ...sessionInfo(store, session, home), messages: [] });
    },
  );

  app.route({
    method: ['GET', 'POST'],
    url: '/refresh_token',
    schema: {
      tags: ['Sessions'],
      summary: "Renew a session and read its first conversation's history",
      querystring: TokenField,
      response: { 200: Refreshed, ...refusals },
    },
    async handler(request, reply) {
      const token = bearerOrQueryToken(request) ?? TokenField.safeParse(request.body).data?.token ?? '';
      try {
        const session = await userSession(gateway, request, token);
        await gateway.intake.beforeReading(request, session.owner, READ_BYTES.page);
        const home = await homeConversation(store, session.owner);
        const page = await readMessages(store, home, { limit: REFRESH_MESSAGES });
        const messages = page.messages.map((message) => ({
          ...message,
          msg: `${message.role === 'user' ? 'Human' : 'Bot'}: ${message.text}`,
          timestamp: message.created_at,
        }));
        return reply.send({ token, ...sessionInfo(store, session, home), ...page, messages });
      } catch (error) {
        if (!(error instanceof Refusal && error.code === 'unauthorized')) throw error;
        return reply.code(400).send({ detail: error.message });
      }
    },
  });
};
