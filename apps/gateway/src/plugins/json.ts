import type { FastifyInstance, FastifyRequest } from 'fastify';
import { serializerCompiler } from 'fastify-type-provider-zod';
import type { ZodType } from 'zod';
import type { Intake } from '../live/intake.ts';
import { parseJson } from '../parse-json.ts';
import { FIRST_FAULT, invalid } from '../refusals.ts';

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
}
