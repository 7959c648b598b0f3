import {
  type Attributes,
  type Context,
  context,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  SpanStatusCode,
  trace,
} from '@opentelemetry/api';
import { formatTraceparent, parseTraceparent } from './traceparent.ts';

export interface SpanPlan {
  name: string;
  /** A traceparent. Without one, the span begins a trace. */
  parent: string | undefined;
  kind?: keyof typeof SpanKind;
  startTime?: Date;
  attributes: Attributes;
}

export interface OpenSpan {
  traceparent: string;
  set(attributes: Attributes): void;
  /** Takes a code and no message, since a message may quote the chat. */
  fail(code: string): void;
}

/** Makes spans with the registered provider. Only a process that traces loads this. */
export class Tracing {
  private readonly tracer = trace.getTracer('turnwire');

  constructor(
    /** Whether spans may hold chat text, and tools' arguments and results. */
    readonly capturesContent: boolean,
    /** Sends the spans that are left, where the provider is Turnwire's own. */
    readonly stop: () => Promise<void> = async () => {},
  ) {}

  /** The span that other code has open, such as a host's span for the request. */
  active(): string | undefined {
    const active = trace.getSpanContext(context.active());
    return active && formatTraceparent(active);
  }

  /** Spans that other code starts in `work` nest under `parent`. */
  within<Result>(parent: string | undefined, work: () => Result): Result {
    return context.with(contextOf(parent), work);
  }

  async span<Result>(plan: SpanPlan, work: (span: OpenSpan) => Promise<Result>): Promise<Result> {
    const span = this.start(plan);
    try {
      return await context.with(trace.setSpan(ROOT_CONTEXT, span), () => work(opened(span)));
    } catch (error) {
      opened(span).fail(codeOf(error));
      throw error;
    } finally {
      span.end();
    }
  }

  /** A span that ends now. Returns its traceparent, which is `as` where children have been given that already. */
  record(plan: SpanPlan, { as, error }: { as?: string; error?: string } = {}): string {
    const span = this.start(plan);
    const spanId = parseTraceparent(as)?.spanId;
    // The API has no way to choose an id, but the SDK exports the very object that it hands out here.
    if (spanId) Reflect.set(span.spanContext(), 'spanId', spanId);
    if (error) opened(span).fail(error);
    span.end();
    return formatTraceparent(span.spanContext());
  }

  private start({ name, parent, kind = 'INTERNAL', startTime, attributes }: SpanPlan): Span {
    return this.tracer.startSpan(name, { kind: SpanKind[kind], startTime, attributes }, contextOf(parent));
  }
}

function contextOf(traceparent: string | undefined): Context {
  const parent = parseTraceparent(traceparent);
  return parent ? trace.setSpanContext(ROOT_CONTEXT, parent) : ROOT_CONTEXT;
}

function opened(span: Span): OpenSpan {
  return {
    traceparent: formatTraceparent(span.spanContext()),
    set: (attributes) => void span.setAttributes(attributes),
    fail: (code) => void span.setAttribute('error.type', code).setStatus({ code: SpanStatusCode.ERROR }),
  };
}

function codeOf(error: unknown): string {
  if (!(error instanceof Error)) return '_OTHER';
  return 'code' in error && typeof error.code === 'string' ? error.code : error.name;
}
