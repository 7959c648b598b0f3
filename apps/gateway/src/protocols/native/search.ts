import { SearchResults } from '@turnwire/core/protocol';
import { searchMessages } from '@turnwire/core/store';
import { z } from 'zod';
import { sessionOf } from '../../auth/access.ts';
import type { Routes } from '../gateway.ts';
import { errors } from '../response-schemas.ts';
import { Paging } from './paging.ts';

// With its `limit`, a search takes turns like a page of history: see admission.ts.
const Search = Paging.pick({ limit: true }).extend({
  q: z.string().max(1000).meta({ description: 'Words, parted by blanks.', example: 'hello' }),
});

export const searchRoute: Routes = async (app, { gateway }) => {
  app.get(
    '/v1/search',
    {
      schema: {
        tags: ['Conversations'],
        summary: 'Find the messages that hold every word, newest first',
        description:
          'Every branch is searched. Without PostgreSQL only recent history is, and `partial` says so.',
        querystring: Search,
        response: { 200: SearchResults, ...errors },
      },
    },
    async (request) =>
      searchMessages(gateway.store, (await sessionOf(gateway, request)).owner, request.query),
  );
};
