import { z } from 'zod';

// An empty parameter, as in `?before=&limit=`, is an absent one.
export const Paging = z.object({
  before: z.string().optional().describe('The id of an item; the page holds what is older.'),
  limit: z.preprocess((limit) => limit || undefined, z.coerce.number().int().min(1).max(1000).default(50)),
});
