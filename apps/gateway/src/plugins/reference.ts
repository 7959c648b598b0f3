import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { Command, ServerEvent } from '@turnwire/core/protocol';
import type { FastifyInstance } from 'fastify';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import { z } from 'zod';

const DESCRIPTION = `Every accepted prompt gets exactly one reply, in order.

OpenAPI cannot describe the two sockets. \`WS /v1/conversations/{id}/socket?token=&after=\` takes **Command** frames
and sends **ServerEvent** frames. \`WS /chat?token=\` takes prompts as text and sends \`{id, msg, timestamp}\`.`;

/** The OpenAPI document and its browsable form, both made from the routes' own schemas. */
export async function serveReference(app: FastifyInstance): Promise<void> {
  const frame = (schema: z.ZodType): object => z.toJSONSchema(schema, { io: 'input' });
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Turnwire', version: '1', description: DESCRIPTION },
      servers: app.prefix ? [{ url: app.prefix }] : undefined,
      security: [{ bearer: [] }],
      components: {
        securitySchemes: {
          bearer: { type: 'http', scheme: 'bearer', description: 'A session token or a JWT.' },
        },
        schemas: { Command: frame(Command), ServerEvent: frame(ServerEvent) },
      },
    },
    transform: jsonSchemaTransform,
  });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    indexPrefix: app.prefix,
    // The plugin's own policy upgrades every request to HTTPS, which blanks the page on a private network.
    staticCSP: "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
    theme: { title: 'Turnwire API' },
    uiConfig: { layout: 'BaseLayout' },
  });
  app.get('/openapi.json', { schema: { hide: true } }, async () => app.swagger());
}
