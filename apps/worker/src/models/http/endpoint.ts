import type { Dispatcher } from 'undici';
import { classify } from '../errors/classify.ts';
import { ModelError } from '../errors/model-error.ts';
import { redact } from '../errors/redact.ts';
import { Attempt } from '../reply/attempt.ts';
import type { ModelSpec } from '../setup/model-spec.ts';
import { fetchKey } from './api-key.ts';
import { BodyReader, type Consumer } from './body-reader.ts';
import { Client, type Passenger } from './client.ts';
import { Exchange } from './exchange.ts';

const INQUIRY_MS = 5000;

type Request = { method: 'get' | 'post'; path: string; body?: object };

interface ListedModel {
  id: string;
  owned_by?: string;
  /** llama.cpp's. */
  meta?: { n_ctx?: number };
}

/** One model's server. */
export class Endpoint {
  private readonly client: Client;

  constructor(
    readonly spec: ModelSpec,
    dispatcher: Dispatcher,
  ) {
    this.client = new Client(spec, dispatcher);
  }

  /** Posts `fields` with the model's extra ones, and hands each JSON event of the answer to `consumer`. */
  async stream<Event>(
    path: string,
    fields: object,
    attempt: Attempt,
    signal: AbortSignal,
    consumer: Consumer<Event>,
  ): Promise<void> {
    const body = this.spec.body ? merge(fields, this.spec.body) : fields;
    await this.request({ method: 'post', path, body }, attempt, signal, consumer);
    if (!attempt.finishReason)
      throw new ModelError('model_unavailable', 'the answer ended before the reply did');
  }

  /** What `GET /models` offers, or nothing where that is no list of models. */
  async listModels(): Promise<ListedModel[] | undefined> {
    let listed: ListedModel[] | undefined;
    const read = ({ object, data }: { object?: string; data?: ListedModel[] | null }): void => {
      // Ollama without models has a list whose data is null.
      if (data || object === 'list') listed = (data ?? []).filter(Boolean);
    };
    await this.inquire({ method: 'get', path: '/models' }, { read });
    return listed;
  }

  /** The prompt that llama.cpp makes of a chat request, or nothing where it does not say. */
  async applyTemplate(fields: object): Promise<string | undefined> {
    let rendered: string | undefined;
    const read = ({ prompt }: { prompt?: unknown }): void => {
      if (typeof prompt === 'string') rendered = prompt;
    };
    const path = `${this.spec.baseURL.replace(/\/v1$/, '')}/apply-template`;
    await this.inquire({ method: 'post', path, body: merge(fields, this.spec.body ?? {}) }, { read });
    return rendered;
  }

  /** A request that runs no model, and may fail. */
  private async inquire<Event>(request: Request, consumer: Consumer<Event>): Promise<void> {
    const attempt = new Attempt({ text() {}, reasoning() {} });
    await this.request(request, attempt, AbortSignal.timeout(INQUIRY_MS), consumer).catch(() => {});
  }

  private async request<Event>(
    request: Request,
    attempt: Attempt,
    signal: AbortSignal,
    consumer: Consumer<Event>,
  ): Promise<void> {
    let exchange: Exchange<Event> | undefined;
    const { apiKey } = this.spec;
    const key = typeof apiKey === 'function' ? await fetchKey(apiKey, this.spec, signal) : undefined;
    const passenger: Passenger = {
      key,
      // A provider may send nothing while it searches or draws.
      idleMs: runsHostedTool(request.body) ? this.spec.progressTimeoutMs : undefined,
      open: () => {
        signal.throwIfAborted();
        exchange = new Exchange(
          new BodyReader(attempt, consumer),
          attempt,
          signal,
          this.spec.progressTimeoutMs,
        );
        return exchange;
      },
    };
    try {
      await this.client.request({ ...request, fetchOptions: passenger as object }).asResponse();
    } catch (error) {
      signal.throwIfAborted();
      const { code, detail, circumstances, message } = classify(exchange?.failure ?? error);
      // Nobody else knows this request's key.
      throw new ModelError(code, key ? redact(detail, [key], []) : detail, circumstances, message);
    }
  }
}

function runsHostedTool({ tools }: { tools?: unknown } = {}): boolean {
  return Array.isArray(tools) && tools.some((tool) => tool?.type !== 'function');
}

/** Objects merge field by field, and `null` removes a field. */
function merge(base: unknown, extra: unknown): object | undefined {
  if (!isRecord(base) || !isRecord(extra)) return (extra ?? undefined) as object | undefined;
  const merged = { ...base };
  for (const [key, value] of Object.entries(extra)) merged[key] = merge(base[key], value);
  return merged;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
