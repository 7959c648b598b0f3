import { ModelParams } from '@turnwire/core/protocol';
import type { Logger } from '@turnwire/core/runtime';
import type { Dispatcher } from 'undici';
import { traceRequests } from '../tracing/trace-requests.ts';
import { Adviser } from './check/adviser.ts';
import { type Dialect, dialectOf } from './dialect/dialect.ts';
import { Negotiation } from './dialect/negotiation.ts';
import type { Prefill } from './dialect/prefill.ts';
import type { ModelError } from './errors/model-error.ts';
import { redact } from './errors/redact.ts';
import { Senses } from './files/senses.ts';
import { alternate } from './history/alternate.ts';
import { fitHistory } from './history/fit.ts';
import { Endpoint } from './http/endpoint.ts';
import type { Provider } from './providers/provider.ts';
import { providerFor } from './providers/provider-for.ts';
import { type Fleet, ModelQueue } from './queue/model-queue.ts';
import { Attempt } from './reply/attempt.ts';
import { judge } from './reply/judge.ts';
import { PrefillProbe } from './resume/prefill-probe.ts';
import { Health } from './retry/health.ts';
import { isBaseModel, type ModelSpec, secretsOf } from './setup/model-spec.ts';
import type { TextSink, UsageSink } from './sinks.ts';
import { isSdkHostedTool } from './tool-spec.ts';
import type { ChatMessage, Generation, ModelRequest, PastTurn, Prompt } from './types.ts';
import { withCost } from './usage/reported-usage.ts';
import { estimateInput, usageOf, wasRead } from './usage/request-usage.ts';
import { messageText } from './usage/tokens.ts';

const USUAL_REPLY_TOKENS = 1024;

/** One model, and single tries at it. retry/generate.ts decides whether and where to try again. */
export class Model {
  readonly health: Health;
  readonly queue: ModelQueue;
  readonly adviser: Adviser;
  readonly senses: Senses;
  /** Whether it went on with the last cut reply that it was given. */
  wentOn?: boolean;
  private readonly dialect: Dialect;
  private readonly prefillProbe: PrefillProbe;
  private readonly provider: Provider;
  private readonly params: ModelParams;
  private readonly replyTokens: number;

  constructor(
    readonly spec: ModelSpec,
    dispatcher: Dispatcher,
    fleet?: Fleet,
  ) {
    this.health = new Health(spec.restMs);
    this.queue = new ModelQueue(spec, fleet);
    this.adviser = new Adviser(spec);
    this.senses = new Senses(spec);
    this.dialect = dialectOf(spec);
    const endpoint = new Endpoint(spec, dispatcher);
    this.provider = traceRequests(spec, providerFor(endpoint));
    this.prefillProbe = new PrefillProbe(endpoint);
    this.params = ModelParams.strip().parse(spec);
    this.replyTokens = Math.min(USUAL_REPLY_TOKENS, Math.ceil((spec.contextTokens ?? 2048) / 4));
    // Without a cap, servers of base models stop after a few tokens, or never.
    if (isBaseModel(spec)) this.params.maxOutputTokens ??= this.replyTokens;
  }

  /** The part of the request's history that leaves room for the reply. */
  async fit(request: ModelRequest): Promise<PastTurn[]> {
    return this.spec.contextTokens ? fitHistory(request, this.room(request)) : request.history;
  }

  /** The tokens that its context has beside the reply. */
  room({ params }: ModelRequest): number {
    const reply = params?.maxOutputTokens ?? this.params.maxOutputTokens ?? this.replyTokens;
    return (this.spec.contextTokens ?? Infinity) - reply;
  }

  paramsFor({ params }: Pick<ModelRequest, 'params'>): ModelParams {
    return params ? { ...this.params, ...withoutUndefined(params) } : this.params;
  }

  /** How its server takes a request that ends with the assistant's message, if it will go on from that. */
  prefillFor(request: ModelRequest): Promise<Prefill | undefined> {
    return this.prefillProbe.formFor(this.promptFor(request, this.dialect));
  }

  /** One try, in as many forms as it takes to find one that the server accepts. */
  async attempt(
    request: ModelRequest,
    sink: TextSink,
    signal: AbortSignal,
    log: Logger,
    tab?: UsageSink,
  ): Promise<Generation> {
    const { prices } = this.spec;
    const input = withCost(await estimateInput(request), prices);
    const negotiation = new Negotiation(this.dialect);
    for (;;) {
      const prompt = this.promptFor(request, negotiation.dialect);
      const attempt = new Attempt(sink, prompt.params.maxOutputTokens);
      signal.throwIfAborted();
      tab?.opened(input, prices && prices.output / 1e6);
      try {
        await this.send(prompt, attempt, signal);
        const finishReason = judge(attempt, prompt);
        // What a continuation needs may not suit any other request.
        if (!request.resume) this.adviser.learnt(negotiation.conclude(), log);
        if (request.hostedTools) this.adviser.offered(request.hostedTools, prompt.hostedTools, log);
        await this.adviser.answered({ ...request, tools: prompt.tools }, attempt, log);
        const usage = withCost(await usageOf(attempt, input), prices, attempt.cacheWrites);
        tab?.closed(usage);
        const calls = finishReason === 'tool_calls' ? attempt.calls : [];
        return { model: this.spec.name, calls, usage, finishReason, carry: attempt.carry };
      } catch (error) {
        tab?.closed(
          wasRead(attempt, error)
            ? withCost(await usageOf(attempt, input), prices, attempt.cacheWrites)
            : undefined,
        );
        if (attempt.progress > 0 || !negotiation.mend(error, prompt)) throw error;
      }
    }
  }

  /** A failure's cause, without keys or chat text. `kept` is the text that a try at the request went on from. */
  explain({ detail }: ModelError, request: ModelRequest, kept = ''): string {
    const messages = [...request.history.flatMap((turn) => turn.messages), ...request.messages];
    const chat = [request.instructions ?? '', ...messages.flatMap(quotable), kept];
    return redact(detail, secretsOf(this.spec), chat);
  }

  private promptFor(request: ModelRequest, dialect: Dialect): Prompt {
    const { refusedTools } = dialect;
    const isTaken = (tool: object): boolean =>
      !refusedTools.length || !refusedTools.includes(JSON.stringify(tool));
    return {
      instructions: request.instructions?.toWellFormed(),
      messages: alternate([...request.history.flatMap((turn) => turn.messages), ...request.messages]),
      tools: request.tools?.filter(isTaken),
      hostedTools: request.hostedTools?.filter(
        (tool) => isSdkHostedTool(tool) === (this.spec.api === 'ai-sdk') && isTaken(tool),
      ),
      toolChoice: request.toolChoice,
      parallelToolCalls: request.parallelToolCalls,
      essentialTools: request.essentialTools,
      maxToolCalls: request.maxToolCalls,
      output: request.output,
      resume: request.resume,
      params: this.paramsFor(request),
      dialect,
    };
  }

  private async send(prompt: Prompt, attempt: Attempt, signal: AbortSignal): Promise<void> {
    try {
      await this.provider(prompt, attempt, signal);
    } finally {
      Object.assign(this.dialect, attempt.shown);
    }
    this.health.answered();
    this.queue.answered();
  }
}

function quotable(message: ChatMessage): string[] {
  if (message.role !== 'assistant') return [message.text];
  return [messageText(message), message.reasoning ?? '', JSON.stringify(message.carry) ?? ''];
}

function withoutUndefined(params: ModelParams): ModelParams {
  return Object.fromEntries(Object.entries(params).filter(([, value]) => value !== undefined));
}
