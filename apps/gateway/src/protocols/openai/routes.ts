import type { ZodType } from 'zod';
import { noSuchRoute } from '../../plugins/errors.ts';
import type { Routes } from '../gateway.ts';
import { chatRoute } from './chat/route.ts';
import { openAIErrorHandler } from './errors.ts';
import { modelRoute } from './model-route.ts';
import { parseParameters } from './request/parse.ts';
import { responseRoutes } from './responses/routes.ts';

/** OpenAI's APIs. Their errors, whatever their cause, have OpenAI's shape. */
export const openAIRoutes: Routes = async (app, { gateway }) => {
  app.setErrorHandler(openAIErrorHandler(gateway));
  app.setValidatorCompiler<ZodType>(({ schema }) => (data) => {
    try {
      return { value: parseParameters(schema, data) };
    } catch (error) {
      return { error: error as Error };
    }
  });
  await app.register(responseRoutes, { gateway });
  await app.register(chatRoute, { gateway });
  await app.register(modelRoute, { gateway });
  // The app's own answer to an unknown route has Turnwire's shape.
  for (const url of ['/v1/responses/*', '/v1/chat/*'])
    app.route({ method: ['GET', 'POST', 'DELETE'], url, schema: { hide: true }, handler: noSuchRoute });
};
