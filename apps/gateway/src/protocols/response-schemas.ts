import { ErrorBody } from '@turnwire/core/protocol';
import { z } from 'zod';

/** The responses that any route may give, except OpenAI's. */
export const errors = { '4xx': ErrorBody, '5xx': ErrorBody };

export const noContent = { 204: z.null().describe('Done.'), ...errors };

export const eventStream = { 200: { content: { 'text/event-stream': { schema: z.string() } } }, ...errors };
