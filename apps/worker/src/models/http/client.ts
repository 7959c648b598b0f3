import OpenAI from 'openai';
import type { Dispatcher } from 'undici';
import type { ModelSpec } from '../setup/model-spec.ts';
import { jsonBody } from './json-body.ts';
import { paced } from './pacer.ts';

const LONGEST_TIMER_MS = 2 ** 31 - 1;
const TELEMETRY = /^x-stainless-/;
const NO_HEADERS = new Headers();

type Options = Parameters<OpenAI['buildRequest']>[0];
type Built = Awaited<ReturnType<OpenAI['buildRequest']>>;
type Route = Dispatcher.DispatchOptions & { url: string; headers: string[] };

/** Rides through the SDK in `fetchOptions`, and gives the transport the handler for this request. */
export interface Passenger {
  /** This request's key, where the model's is a function. */
  key?: string;
  /** Replaces the model's limit on silence. */
  idleMs?: number;
  open(): Dispatcher.DispatchHandler & { response: Promise<Response> };
}

/** The SDK addresses and signs requests and raises HTTP errors; undici carries the bytes. */
export class Client extends OpenAI {
  /** A path's URL and headers never change, and building them is a tenth of a short turn's cost. */
  private readonly routes = new Map<string, Promise<Route>>();

  constructor(
    private readonly spec: ModelSpec,
    private readonly dispatcher: Dispatcher,
  ) {
    const fixedKey = typeof spec.apiKey === 'string' ? spec.apiKey : undefined;
    super({
      baseURL: spec.baseURL,
      // The SDK insists on a key. A null header keeps the stand-in from being sent.
      apiKey: fixedKey ?? 'none',
      defaultHeaders: {
        'accept-encoding': 'identity',
        ...(!fixedKey && { authorization: null }),
        ...spec.headers,
      },
      defaultQuery: spec.query,
      ...(!spec.atDefaultEndpoint && { organization: null, project: null }),
      // Retries and deadlines are ours: the SDK would retry a quota error, and its log would print chat text.
      maxRetries: 0,
      timeout: LONGEST_TIMER_MS,
      logLevel: 'off',
    });
  }

  override async buildRequest(options: Options): Promise<Built> {
    const { open, key, idleMs } = options.fetchOptions as Passenger;
    const building = this.routes.get(options.path) ?? this.buildRoute(options);
    this.routes.set(options.path, building);
    const route = signed(await building, key);
    const req = { headers: NO_HEADERS, body: jsonBody(options.body), route, open, idleMs };
    return { url: route.url, req, timeout: this.timeout };
  }

  override async fetchWithTimeout(_url: unknown, init: RequestInit | undefined): Promise<Response> {
    const { route, body, open, idleMs } = init as Passenger & { route: Route; body?: string | Buffer };
    const patience = idleMs && { headersTimeout: idleMs, bodyTimeout: idleMs };
    const exchange = open();
    this.dispatcher.dispatch({ body, ...route, ...patience }, exchange);
    return paced(exchange.response);
  }

  private async buildRoute(options: Options): Promise<Route> {
    const { url, req } = await super.buildRequest(options);
    const { origin, pathname, search } = new URL(url);
    return {
      url,
      origin,
      path: pathname + search,
      method: options.method.toUpperCase(),
      headers: [...req.headers].filter(([name]) => !TELEMETRY.test(name)).flat(),
      headersTimeout: this.spec.idleTimeoutMs,
      bodyTimeout: this.spec.idleTimeoutMs,
    };
  }
}

/** A header from the config wins, as it does over a fixed key. */
function signed(route: Route, key: string | undefined): Route {
  if (!key || route.headers.includes('authorization')) return route;
  return { ...route, headers: [...route.headers, 'authorization', `Bearer ${key}`] };
}
