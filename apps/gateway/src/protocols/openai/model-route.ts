import { Refusal } from '@turnwire/core/protocol';
import type { Session } from '@turnwire/core/store';
import { z } from 'zod';
import { callerOf } from '../../auth/access.ts';
import type { Routes } from '../gateway.ts';
import { AS_AT_OPENAI } from './errors.ts';

export const modelRoute: Routes = async (app, { gateway }) => {
  const schema = { ...AS_AT_OPENAI, tags: ['Models'], summary: 'Read a model or an agent' };
  async function readModel(caller: Session, id: string): Promise<unknown> {
    const model = await gateway.modelCatalog.describe(caller, id);
    if (!model) throw new Refusal('not_found', `The model "${id}" is not on offer.`);
    return model;
  }
  app.get(
    '/v1/models/:id',
    { schema: { ...schema, params: z.object({ id: z.string() }) } },
    async (request) => readModel(await callerOf(gateway, request), request.params.id),
  );
  // Some clients leave the slash in a name such as `meta/llama` as it is.
  app.get<{ Params: { '*': string } }>('/v1/models/*', { schema: { hide: true } }, async (request) =>
    readModel(await callerOf(gateway, request), request.params['*']),
  );
};
