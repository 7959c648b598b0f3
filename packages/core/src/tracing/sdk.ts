import { setTimeout as sleep } from 'node:timers/promises';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { setGlobalErrorHandler, W3CTraceContextPropagator } from '@opentelemetry/core';
import { OTLPTraceExporter as JsonExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { OTLPTraceExporter as ProtobufExporter } from '@opentelemetry/exporter-trace-otlp-proto';
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from '@opentelemetry/resources';
import {
  BasicTracerProvider,
  BatchSpanProcessor,
  ConsoleSpanExporter,
  type SpanExporter,
} from '@opentelemetry/sdk-trace-node';
// A copy of the API ignores what an older copy registered. So this registers with the newest, for the copy that a
// tool's code brings, while tracing.ts reads with an older one, for the copy that a host registered with.
import { context, DiagLogLevel, diag, propagation, trace } from 'otel-api-newest';
import type { Logger } from 'pino';

/** The longest that a dead collector delays a stop. */
const FLUSH_MS = 3000;

/** Returns how to stop it. The SDK reads the other OTEL_* settings itself. */
export function registerSdk(
  exporterName: string,
  protocol: string | undefined,
  log: Logger,
): (() => Promise<void>) | undefined {
  const warn = (message: string): void => log.warn(`OpenTelemetry: ${message}`);
  diag.setLogger({ error: warn, warn, info() {}, debug() {}, verbose() {} }, DiagLogLevel.WARN);
  const failed = (err: unknown): void => log.warn({ err }, 'cannot export spans');
  setGlobalErrorHandler(failed);

  const exporter = createExporter(exporterName, protocol);
  // Platforms set these for every program that they run, so a value that is not served must not stop the start.
  if (typeof exporter === 'string') return void log.warn(`Traces are off. ${exporter}`);

  const provider = new BasicTracerProvider({
    resource: defaultResource()
      .merge(resourceFromAttributes({ 'service.name': 'turnwire' }))
      .merge(detectResources({ detectors: [envDetector] })),
    spanProcessors: [new BatchSpanProcessor(exporter)],
  });
  trace.setGlobalTracerProvider(provider);
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(new W3CTraceContextPropagator());
  return () => Promise.race([provider.shutdown().catch(failed), sleep(FLUSH_MS, undefined, { ref: false })]);
}

/** Or the reason why there is none. */
function createExporter(name: string, protocol = 'http/protobuf'): SpanExporter | string {
  if (name === 'console') return new ConsoleSpanExporter();
  if (name !== 'otlp') return `OTEL_TRACES_EXPORTER must be otlp, console or none, but is "${name}".`;
  if (protocol === 'http/protobuf') return new ProtobufExporter();
  if (protocol === 'http/json') return new JsonExporter();
  return (
    `Turnwire does not export over ${protocol}. Set OTEL_EXPORTER_OTLP_PROTOCOL to http/protobuf or http/json, ` +
    "and the endpoint to the collector's HTTP port, which is usually 4318."
  );
}
