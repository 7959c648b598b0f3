import files from '@fastify/static';
import type { Settings } from '@turnwire/core/settings';
import type { FastifyInstance } from 'fastify';

const CONTENT_POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'connect', 'font'].map((kind) => `${kind}-src 'self'`),
  // A file is fetched with the token, and shown from memory.
  "img-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');
const hidden = { schema: { hide: true } };

/** The chat page and the console. Their URLs are relative, so any prefix will do. */
export async function servePage(
  app: FastifyInstance,
  root: string,
  { WEB_UI, ADMIN_UI, ADMIN_KEY }: Pick<Settings, 'WEB_UI' | 'ADMIN_UI' | 'ADMIN_KEY'>,
): Promise<void> {
  const hasConsole = ADMIN_UI && ADMIN_KEY;
  if (!WEB_UI && !hasConsole) return;

  await app.register(async (page) => {
    page.addHook('onSend', async (request, reply) => {
      const isHashedAsset = request.url.startsWith(`${page.prefix}/assets/`) && reply.statusCode < 400;
      reply.headers({
        'cache-control': isHashedAsset ? 'public, max-age=31536000, immutable' : 'no-cache',
        'content-security-policy': CONTENT_POLICY,
        'referrer-policy': 'no-referrer',
      });
    });
    await page.register(files, {
      root: `${root}/assets`,
      prefix: '/assets/',
      cacheControl: false,
      schemaHide: true,
    });
    const serve = (path: string, file: string): void => {
      page.get(path, { ...hidden, prefixTrailingSlash: 'slash' }, (_request, reply) =>
        reply.sendFile(file, root),
      );
    };

    serve('/icon.svg', 'icon.svg');
    if (WEB_UI) for (const path of ['/', '/index.html']) serve(path, 'index.html');
    if (WEB_UI && page.prefix) {
      const folder = `./${page.prefix.split('/').at(-1)}/`;
      page.get('/', { ...hidden, prefixTrailingSlash: 'no-slash' }, (_request, reply) =>
        reply.redirect(folder),
      );
    }
    if (hasConsole) {
      serve('/admin', 'admin.html');
      page.get('/admin/', hidden, (_request, reply) => reply.redirect('../admin'));
    }
  });
}
