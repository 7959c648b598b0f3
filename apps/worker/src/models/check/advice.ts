import type { ModelError } from '../errors/model-error.ts';
import { createDispatcher, proxyFrom } from '../http/dispatcher.ts';
import { Endpoint } from '../http/endpoint.ts';
import type { ModelSpec } from '../setup/model-spec.ts';

const NAMES_SHOWN = 10;
const API_PATH = /\/(chat\/completions|completions|responses|generate_stream|generate)$/;
const UNREACHABLE =
  /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|CONNECT_TIMEOUT|CERT|self.signed|SSL|EPROTO/;
const NO_SUCH_MODEL =
  /model.{0,80}(not (found|exist)|invalid)|(invalid|unknown|valid|such) model|model_not_found/i;

/** Whether a failure points at the URL, the model's name or the key, rather than at one request or an outage. */
export function isSetUpFault({ code, detail, circumstances: { status } }: ModelError): boolean {
  if (code === 'model_auth' || code === 'model_quota') return true;
  if (!status) return UNREACHABLE.test(detail) || detail.startsWith('an HTML page');
  return code === 'model_rejected' && (![400, 422].includes(status) || NO_SUCH_MODEL.test(detail));
}

export function hasLoneThinkEnd(text: string): boolean {
  const end = text.indexOf('</think>');
  return end >= 0 && !text.slice(0, end).includes('<think>');
}

export function loneThinkEndFix({ name }: ModelSpec): string {
  return `Set models.${name}.startsInReasoning to true in the config module, or turn on the server’s reasoning parser.`;
}

/** What the operator should do about a failure. With `explores`, the server is asked what it offers, and where. */
export async function advise(
  spec: ModelSpec,
  { code, detail, circumstances: { status, kind } }: ModelError,
  { explores }: { explores: boolean },
): Promise<string> {
  const { origin } = spec;
  if (code === 'model_auth')
    return `Set ${origin.apiKey} to a key that may use ${spec.model} at this server.`;
  if (code === 'model_quota')
    return `Add credit with the provider, or set ${origin.apiKey} to another account's key.`;
  if (code === 'model_rate_limited') return 'Try again later, or raise the rate limit with the provider.';
  if (kind === 'busy') return 'The server is loading its model, or is full. Try again later.';
  if (/CERT|self.signed/i.test(detail))
    return "Set NODE_EXTRA_CA_CERTS to the file of the server's certificate authority.";
  if (/SSL|EPROTO/.test(detail)) return `The server may not speak TLS. Try http:// in ${origin.baseURL}.`;
  if (code === 'model_timeout' || (!status && /\bE[A-Z_]{4,}\b|UND_ERR/.test(detail))) {
    const proxy =
      spec.api !== 'ai-sdk' && (proxyFrom('HTTP_PROXY') || proxyFrom('HTTPS_PROXY'))
        ? ', HTTPS_PROXY, HTTP_PROXY and NO_PROXY'
        : '';
    return `Check that the server runs and has loaded the model, and check ${origin.baseURL}${proxy}.`;
  }
  if (status && status >= 500)
    return "The server is failing. Look at its log, or at the provider's status page.";
  if (spec.api === 'ai-sdk')
    return `Check the id and the baseURL of ${origin.model}, and the options beside it.`;
  if (status === 410) return `This API is retired. docs/models.md has current values for ${origin.baseURL}.`;

  const served = explores ? await listing(spec, spec.baseURL) : undefined;
  const blamesModel = /^(?!an HTML).*(model|deployment)/i.test(detail) && (status === 404 || !served);
  if (blamesModel || served?.includes(spec.model) === false) {
    const offer = served?.length ? `, such as: ${likeliest(served, spec.model).join(', ')}` : '';
    return `Set ${origin.model} to a model that this server offers${offer}.`;
  }
  const better = served || !explores ? undefined : await betterURL(spec);
  if (better) return `Set ${origin.baseURL} to ${better}`;
  if (status === 400 || status === 422)
    return `Change the parameter of the model "${spec.name}" that the server names.`;
  if (served)
    return `The server has this model, but may not speak the "${spec.api}" API. Set another \`api\` for it in the config module.`;
  return `Check ${origin.baseURL}. It is the API's root, which usually ends in /v1; docs/models.md has each provider's.`;
}

/** The usual slips: a missing or doubled /v1, or an endpoint's whole URL. Only the same server is asked. */
async function betterURL(spec: ModelSpec): Promise<string | undefined> {
  const { origin } = new URL(spec.baseURL);
  const root = spec.baseURL.replace(API_PATH, '');
  if (root !== spec.baseURL) return root;
  if (spec.api === 'text-generation') return root === origin ? undefined : origin;
  for (const url of new Set([`${root}/v1`, `${origin}/v1`, `${origin}/api/v1`, `${origin}/openai/v1`])) {
    if (url !== root && (await listing(spec, url))) return url;
  }
  return undefined;
}

async function listing(spec: ModelSpec, baseURL: string): Promise<string[] | undefined> {
  const dispatcher = createDispatcher();
  const listed = await new Endpoint({ ...spec, baseURL }, dispatcher).listModels();
  await dispatcher.destroy();
  return listed?.map(({ id }) => String(id));
}

/** Providers list hundreds, so those that start like the wanted name go first. */
function likeliest(ids: string[], wanted: string): string[] {
  const shared = (id: string) => [...wanted, ''].findIndex((letter, at) => id[at] !== letter);
  return ids.toSorted((a, b) => shared(b) - shared(a)).slice(0, NAMES_SHOWN);
}
