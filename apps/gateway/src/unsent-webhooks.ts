import type { Runtime } from '@turnwire/core/runtime';
import { areWebhooksSent } from '@turnwire/core/store';

/** Workers that start at the same time get this long. */
const GRACE_MS = 10_000;

export function warnOfUnsentWebhooks({ settings, store, log }: Runtime): void {
  if (!settings.WEBHOOK_URL) return;
  setTimeout(async () => {
    if (await areWebhooksSent(store).catch(() => true)) return;
    log.warn('WEBHOOK_URL is set here, but on no worker. Workers send webhooks: give it to each of them.');
  }, GRACE_MS).unref();
}
