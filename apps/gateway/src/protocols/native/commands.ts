import { randomUUID } from 'node:crypto';
import {
  Approve,
  CallClaim,
  Cancel,
  MessagePage,
  Receipt,
  Result,
  Select,
  Send,
  ToolCall,
} from '@turnwire/core/protocol';
import { cancel, claimCall, claimMs, deliverResult, selectVersion } from '@turnwire/core/store';
import { z } from 'zod';
import { accessOf, ConversationParams as params } from '../../auth/access.ts';
import { approve, sendPrompt } from '../commands.ts';
import type { Routes } from '../gateway.ts';
import { errors } from '../response-schemas.ts';

const shared = { tags: ['Commands'], params };
const Prompt = Send.meta({ example: { text: 'Hello' } });
const Cancelled = z.object({ cancelled: z.boolean().describe('False where the turn had ended already.') });
const Claimed = CallClaim.required().extend({ lapses_in_ms: z.int().describe('Unless it is renewed.') });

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

  app.post(
    '/v1/conversations/:id/claims',
    {
      schema: {
        ...shared,
        summary: 'Claim a call that a client runs, or renew the claim',
        body: CallClaim,
        response: { 200: Claimed, ...errors },
      },
    },
    async (request) => {
      const { call_id, claimant = randomUUID() } = request.body;
      await claimCall(gateway.store, (await accessOf(gateway, request)).ref, call_id, claimant);
      return { call_id, claimant, lapses_in_ms: claimMs(gateway.store) };
    },
  );

  app.post(
    '/v1/conversations/:id/results',
    {
      schema: {
        ...shared,
        summary: 'Give the result of a call that a client runs',
        body: Result,
        response: { 200: z.object({ call: ToolCall }), ...errors },
      },
    },
    async (request) => {
      const { ref } = await accessOf(gateway, request);
      return { call: await deliverResult(gateway.store, ref, request.body) };
    },
  );
};
