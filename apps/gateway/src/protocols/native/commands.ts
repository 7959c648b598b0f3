import { Approve, Cancel, MessagePage, Receipt, Select, Send, ToolCall } from '@turnwire/core/protocol';
import { cancel, selectVersion } from '@turnwire/core/store';
import { z } from 'zod';
import { accessOf, ConversationParams as params } from '../../auth/access.ts';
import { approve, sendPrompt } from '../commands.ts';
import type { Routes } from '../gateway.ts';
import { errors } from './response-schemas.ts';

const shared = { tags: ['Commands'], params };
const Prompt = Send.meta({ example: { text: 'Hello' } });
const Cancelled = z.object({ cancelled: z.boolean().describe('False where the turn had ended already.') });

export const commandRoutes: Routes = async (app, { gateway }) => {
  app.post(
    '/v1/conversations/:id/messages',
    { schema: { ...shared, summary: 'Send a prompt', body: Prompt, response: { 202: Receipt, ...errors } } },
    async (request, reply) => {
      const receipt = await sendPrompt(gateway, await accessOf(gateway, request), request.body);
      return reply.code(202).send(receipt);
    },
  );

  app.post(
    '/v1/conversations/:id/cancel',
    {
      schema: {
        ...shared,
        summary: 'End a turn',
        body: Cancel.meta({ example: {} }),
        response: { 200: Cancelled, ...errors },
      },
    },
    async (request) => {
      const { ref } = await accessOf(gateway, request);
      return { cancelled: await cancel(gateway.store, ref, request.body.id) };
    },
  );

  app.post(
    '/v1/conversations/:id/select',
    {
      schema: {
        ...shared,
        summary: 'Make a version of a turn active',
        body: Select,
        response: { 200: MessagePage, ...errors },
      },
    },
    async (request) => selectVersion(gateway.store, (await accessOf(gateway, request)).ref, request.body.id),
  );

  app.post(
    '/v1/conversations/:id/approvals',
    {
      schema: {
        ...shared,
        summary: 'Decide a waiting tool call',
        body: Approve,
        response: { 200: z.object({ call: ToolCall }), ...errors },
      },
    },
    async (request) => ({ call: await approve(gateway, await accessOf(gateway, request), request.body) }),
  );
};
