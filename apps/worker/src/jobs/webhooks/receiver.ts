import { Webhook } from 'standardwebhooks';
import { request } from 'undici';
import { basicAuth } from '../../models/http/basic-auth.ts';
import { createDispatcher } from '../../models/http/dispatcher.ts';

const TIMEOUT_MS = 15_000;

/** The operator's endpoint, as Standard Webhooks describes it. */
export class Receiver {
  private readonly dispatcher = createDispatcher();
  private readonly signer: Webhook;
  private readonly url: URL;

  constructor(url: string, secret: string) {
    this.signer = new Webhook(secret);
    this.url = new URL(url);
  }

  /** Rejects unless the answer is a 2xx. A redirect is not followed, since it would take chat text elsewhere. */
  async post(id: string, body: string, stopping: AbortSignal): Promise<void> {
    const now = new Date();
    // Not AbortSignal.any, whose every result `stopping` would keep for as long as the worker lives.
    const attempt = new AbortController();
    const stop = (): void => attempt.abort(new Error('The worker is shutting down.'));
    const timer = setTimeout(() => attempt.abort(new Error(`No answer in ${TIMEOUT_MS} ms.`)), TIMEOUT_MS);
    stopping.addEventListener('abort', stop);
    try {
      const { statusCode, body: answer } = await request(this.url, {
        method: 'POST',
        headers: {
          ...basicAuth(this.url),
          'content-type': 'application/json',
          'user-agent': 'Turnwire',
          'webhook-id': id,
          'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
          'webhook-signature': this.signer.sign(id, now, body),
        },
        body,
        signal: attempt.signal,
        dispatcher: this.dispatcher,
      });
      await answer.dump().catch(() => {});
      if (statusCode >= 300) throw new Error(`WEBHOOK_URL answered ${statusCode}.`);
    } finally {
      clearTimeout(timer);
      stopping.removeEventListener('abort', stop);
    }
  }

  close(): Promise<void> {
    return this.dispatcher.destroy();
  }
}
