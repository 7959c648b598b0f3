import { Owner, RatedDownPage, Status, UserPage } from '@turnwire/core/protocol';
import { listRatedDown, listUsers, ownerOfUser, readOwner, readStatus } from '@turnwire/core/store';
import { z } from 'zod';
import type { Routes } from '../../gateway.ts';
import { errors } from '../../response-schemas.ts';
import { Paging } from '../paging.ts';
import { about } from './about.ts';

/** The deployment as a whole. */
export const overviewRoutes: Routes = async (app, { gateway }) => {
  const { store } = gateway;

  app.get(
    '/v1/status',
    {
      schema: {
        ...about,
        summary: 'Read the backlog, the workers and the models',
        response: { 200: Status, ...errors },
      },
    },
    () => readStatus(store),
  );

  app.get(
    '/v1/users',
    {
      schema: {
        ...about,
        summary: 'List users, the newest first',
        querystring: Paging,
        response: { 200: UserPage, ...errors },
      },
    },
    (request) => listUsers(store, request.query),
  );

  app.get(
    '/v1/users/:user_id',
    {
      schema: {
        ...about,
        summary: 'Find a user',
        params: z.object({ user_id: z.string().min(1) }),
        response: { 200: Owner, ...errors },
      },
    },
    async ({ params: { user_id } }) => ({ ...(await readOwner(store, ownerOfUser(user_id))), user_id }),
  );

  app.get(
    '/v1/rated-down',
    {
      schema: {
        ...about,
        summary: 'List the replies that are rated down, the last rated first',
        querystring: Paging,
        response: { 200: RatedDownPage, ...errors },
      },
    },
    (request) => listRatedDown(store, request.query),
  );
};
