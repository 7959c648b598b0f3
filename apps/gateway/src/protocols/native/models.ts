import { ModelList } from '@turnwire/core/protocol';
import { callerOf } from '../../auth/access.ts';
import type { Routes } from '../gateway.ts';
import { errors } from '../response-schemas.ts';

export const modelRoutes: Routes = async (app, { gateway }) => {
  app.get(
    '/v1/models',
    {
      schema: {
        tags: ['Models'],
        summary: 'List models and agents',
        response: { 200: ModelList, ...errors },
      },
    },
    async (request) => gateway.modelCatalog.list(await callerOf(gateway, request)),
  );
};
