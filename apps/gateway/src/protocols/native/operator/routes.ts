import { Refusal } from '@turnwire/core/protocol';
import { isBareAdmin, requireAdmin } from '../../../auth/admin-key.ts';
import type { Routes } from '../../gateway.ts';
import { oneOwnerRoutes } from './one-owner.ts';
import { overviewRoutes } from './overview.ts';

/** What the console shows. None of it opens a session, so looking neither makes a user nor renews one. */
export const operatorRoutes: Routes = async (app, { gateway }) => {
  app.addHook('onRequest', async (request) => {
    requireAdmin(gateway, request);
    if (!isBareAdmin(gateway, request))
      throw new Refusal(
        'forbidden',
        'This route is for the operator, not for a user. Leave out Turnwire-User.',
      );
  });

  await app.register(overviewRoutes, { gateway });
  await app.register(oneOwnerRoutes, { gateway });
};
