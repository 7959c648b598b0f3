import files from '@fastify/static';
import type { Settings } from '@turnwire/core/settings';
import type { FastifyInstance } from 'fastify';

/** The origins that a policy can name. Any other entry might end the directive, or spoil the header. */
const POLICY_SOURCE = /^(\*|[a-z][a-z\d+.-]*:\/\/(\*\.)?[a-z\d.-]+(:\d+)?)$/;
const hidden = { schema: { hide: true } };

const WIDGET_HEADERS = {
  'cache-control': 'public, max-age=300',
  'cross-origin-resource-policy': 'cross-origin',
};

/** The chat page, its widget and the console. Their URLs are relative, so any prefix will do. */
export async function servePage(
  app: FastifyInstance,
  root: string,
  { WEB_UI, ADMIN_UI, ADMIN_KEY, ALLOWED_ORIGINS = [] }: Settings,
): Promise<void> {
  const hasConsole = ADMIN_UI && ADMIN_KEY;
  if (!WEB_UI && !hasConsole) return;

  await app.register(async (page) => {
    const common = {
      'cache-control': 'no-cache',
      'content-security-policy': contentPolicy([]),
      'referrer-policy': 'no-referrer',
    };
    page.addHook('onRequest', async (_request, reply) => void reply.headers(common));
    page.addHook('onSend', async (request, reply) => {
      const isHashedAsset = request.url.startsWith(`${page.prefix}/assets/`) && reply.statusCode < 400;
      if (isHashedAsset) reply.header('cache-control', 'public, max-age=31536000, immutable');
    });
    await page.register(files, {
      root: `${root}/assets`,
      prefix: '/assets/',
      cacheControl: false,
      schemaHide: true,
    });
    const serve = (path: string, file: string, headers = {}): void => {
      page.get(path, { ...hidden, prefixTrailingSlash: 'slash' }, (_request, reply) =>
        reply.headers(headers).sendFile(file, root),
      );
    };

    serve('/icon.svg', 'icon.svg');
    if (WEB_UI) {
      const listed = ALLOWED_ORIGINS.filter((entry) => POLICY_SOURCE.test(entry));
      // Under a prefix, the rest of the origin is the app that has mounted the gateway.
      const policy = contentPolicy(page.prefix ? ["'self'", ...listed] : listed);
      for (const path of ['/', '/index.html'])
        serve(path, 'index.html', { 'content-security-policy': policy });
      serve('/widget.js', 'widget.js', WIDGET_HEADERS);
    }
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

function contentPolicy(mayFrame: string[]): string {
  return [
    "default-src 'none'",
    ...['script', 'style', 'connect', 'font'].map((kind) => `${kind}-src 'self'`),
    // A file is fetched with the token, and shown from memory.
    "img-src 'self' blob:",
    "base-uri 'none'",
    "form-action 'self'",
    `frame-ancestors ${mayFrame.join(' ') || "'none'"}`,
  ].join('; ');
}
