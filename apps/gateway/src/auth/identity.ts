import { z } from 'zod';

export const MAX_USER_ID_LENGTH = 256;

export const UserId = z.union([z.string().min(1).max(MAX_USER_ID_LENGTH), z.int().transform(String)]);

export const Variables = z
  .record(z.string(), z.union([z.string(), z.number(), z.boolean()]).transform(String))
  .refine(
    (variables) => JSON.stringify(variables).length <= 16_384,
    'must be at most 16,384 characters of JSON',
  );
