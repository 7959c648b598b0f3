import { ModelParams, plainUsage, type Usage } from '@turnwire/core/protocol';
import type { Dispatcher } from 'undici';
import { type ModelSpec, secretsOf } from './catalog.ts';
import { Endpoint } from './http/endpoint.ts';
import { ModelError } from './model-error.ts';
import { alternate, fitHistory } from './prompt.ts';
import { chatProvider } from './providers/chat.ts';
import { completionsProvider } from './providers/completions.ts';
import { demoProvider } from './providers/demo.ts';
import type { Provider } from './providers/provider.ts';
import { responsesProvider } from './providers/responses.ts';
import { textGenerationProvider } from './providers/text-generation.ts';
import { redact } from './redact.ts';
import { Attempt } from './reply/attempt.ts';
import { Health } from './retry/health.ts';
import { Throttle } from './retry/throttle.ts';
import { countTokens, messageText, promptTokens } from './tokens.ts';
import type { Generation, ModelRequest, PastTurn, Prompt, TextSink } from './types.ts';
import { withCost } from './usage.ts';

const USUAL_REPLY_TOKENS = 1024;

const PROVIDERS: Record<ModelSpec['api'], (endpoint: Endpoint) => Provider> = {
  chat: chatProvider,
  responses: responsesProvider,
  completions: completionsProvider,
  'text-generation': textGenerationProvider,
  demo: () => demoProvider,
};

/** One model, and single tries at it. `generate.ts` decides whether and where to try again. */
export class Model {
  readonly health: Health;
  readonly throttle: Throttle;
  private readonly provider: Provider;
  private readonly params: ModelParams;
  private readonly replyTokens: number;

  constructor(
    readonly spec: ModelSpec,
    dispatcher: Dispatcher,
  ) {
    this.health = new Health(spec.restMs);
    this.throttle = new Throttle(spec.retryDelayMs);
    this.provider = PROVIDERS[spec.api](new Endpoint(spec, dispatcher));
    this.params = ModelParams.strip().parse(spec);
    this.replyTokens = Math.min(USUAL_REPLY_TOKENS, Math.ceil((spec.contextTokens ?? 2048) / 4));
    // Without a cap, servers of base models stop after a few tokens, or never.
    if (spec.api === 'completions' || spec.api === 'text-generation')
      this.params.maxOutputTokens ??= this.replyTokens;
  }

  /** The part of the request's history that leaves room for the reply. */
  fit(request: ModelRequest): PastTurn[] {
    const { contextTokens } = this.spec;
    if (!contextTokens) return request.history;
    const reply = request.params?.maxOutputTokens ?? this.params.maxOutputTokens ?? this.replyTokens;
    return fitHistory(request, contextTokens - reply);
  }

  async attempt(
    request: ModelRequest,
    history: PastTurn[],
    sink: TextSink,
    signal: AbortSignal,
  ): Promise<Generation> {
    const prompt: Prompt = {
      instructions: request.instructions?.toWellFormed(),
      messages: alternate([...history.flatMap((turn) => turn.messages), ...request.messages]),
      tools: request.tools,
      output: request.output,
      params: request.params ? { ...this.params, ...withoutUndefined(request.params) } : this.params,
    };
    const attempt = new Attempt(sink, prompt.params.maxOutputTokens);
    this.health.started();
    try {
      await this.provider(prompt, attempt, signal);
    } finally {
      this.health.running--;
    }
    this.health.answered();
    this.throttle.relax();

    const finishReason = judge(attempt, prompt);
    const usage = withCost(attempt.usage ?? estimate(request, history, attempt), this.spec.prices);
    const calls = finishReason === 'tool_calls' ? attempt.calls : [];
    return { model: this.spec.name, calls, usage, finishReason, carry: attempt.carry };
  }

  /** A failure's cause, without keys or chat text. */
  explain({ detail }: ModelError, request: ModelRequest): string {
    const messages = [...request.history.flatMap((turn) => turn.messages), ...request.messages];
    return redact(detail, secretsOf(this.spec), [request.instructions ?? '', ...messages.map(messageText)]);
  }
}

/** Says how the reply ended, and throws where there is nothing to show for it. */
function judge({ finishReason = 'stop', written, thought, calls }: Attempt, prompt: Prompt): string {
  // Gemini ends tool calls with `stop`. Calls that a cap or a filter cut into must not run.
  if (calls.length > 0 && finishReason === 'stop') return 'tool_calls';
  if (written.trim()) return finishReason;
  if (finishReason === 'content_filter' || finishReason === 'refusal') {
    throw new ModelError('content_filtered', `the reply ended with ${finishReason} and no text`);
  }
  // A model may have nothing to add to a tool's result, or spend its whole cap on reasoning.
  if (finishReason === 'length' ? thought : prompt.messages.at(-1)?.role === 'tool') return finishReason;
  throw new ModelError(
    'empty_reply',
    finishReason === 'length' ? 'the output cap came before any text' : 'no text',
  );
}

function estimate(request: ModelRequest, history: PastTurn[], { written, thought, calls }: Attempt): Usage {
  const input = history.reduce((sum, turn) => sum + turn.tokens, promptTokens(request));
  const output = countTokens(thought) + countTokens(messageText({ role: 'assistant', text: written, calls }));
  return { ...plainUsage(input, output), estimated: true };
}

function withoutUndefined(params: ModelParams): ModelParams {
  return Object.fromEntries(Object.entries(params).filter(([, value]) => value !== undefined));
}
