import type { FastifyInstance, FastifyRequest } from 'fastify';
import { serializerCompiler } from 'fastify-type-provider-zod';
import type { ZodType } from 'zod';
import { FIRST_FAULT } from '../json-limits.ts';
import type { Intake } from '../live/intake.ts';
import { invalid, parseJson } from '../refusals.ts';

/** Every body is JSON whatever its content type says, since `curl -d` says otherwise. No body means `{}`. */
export function useJson(app: FastifyInstance, intake: Intake): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    '*',
    { parseAs: 'buffer' },
    async (request: FastifyRequest, body: string | Buffer) => {
      await intake.beforeWork(request, body.length);
      return body.length === 0 ? undefined : parseJson(body.toString());
    },
  );
  app.setValidatorCompiler<ZodType>(({ schema }) => (data) => {
    const parsed = schema.safeParse(data ?? {}, FIRST_FAULT);
    return parsed.success ? { value: parsed.data } : { error: invalid(parsed.error) };
  });
  app.setSerializerCompiler(serializerCompiler);
  app.addHook('onRequest', (_request, reply, done) => {
    reply.header('cache-control', 'no-store').header('x-content-type-options', 'nosniff');
    done();
  });
}
