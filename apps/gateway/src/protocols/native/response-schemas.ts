import { ErrorBody } from '@turnwire/core/protocol';
import { z } from 'zod';

/** The responses that any route of the streaming API may give. */
export const errors = { '4xx': ErrorBody, '5xx': ErrorBody };

export const noContent = { 204: z.null().describe('Done.'), ...errors };
