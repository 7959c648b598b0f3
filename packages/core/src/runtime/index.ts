export type { Logger } from 'pino';
export { SetupError } from '../settings/setup-error.ts';
export * from '../tracing/conventions.ts';
export { joinTracing, startTracing } from '../tracing/start.ts';
export { traceIdOf, validTraceparent } from '../tracing/traceparent.ts';
export type { OpenSpan, SpanPlan, Tracing } from '../tracing/tracing.ts';
export { turnSpanOf } from '../tracing/turn-span.ts';
export { createLogger } from './logger.ts';
export type { Runtime, Service } from './service.ts';
