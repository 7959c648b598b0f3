import type { Logger } from 'pino';
import type { Tracing } from './tracing.ts';

/** Where every copy of the API keeps the provider. A look there loads no library. */
const API_GLOBALS = Symbol.for('opentelemetry.js.api.1');

/** For the command: with a provider that was preloaded, or else as the OTEL_* settings ask. */
export async function startTracing(log: Logger): Promise<Tracing | undefined> {
  if (hasProvider() || isDisabled()) return joinTracing();
  const hasEndpoint = setting('EXPORTER_OTLP_TRACES_ENDPOINT') ?? setting('EXPORTER_OTLP_ENDPOINT');
  const exporter = setting('TRACES_EXPORTER') ?? (hasEndpoint ? 'otlp' : 'none');
  if (exporter === 'none') return undefined;
  const protocol = setting('EXPORTER_OTLP_TRACES_PROTOCOL') ?? setting('EXPORTER_OTLP_PROTOCOL');

  const [{ registerSdk }, { Tracing }] = await Promise.all([import('./sdk.ts'), import('./tracing.ts')]);
  const stop = registerSdk(exporter, protocol, log);
  return stop && new Tracing(capturesContent(), stop);
}

/** For a process that is someone else's: with its provider, if it has registered one. */
export async function joinTracing(): Promise<Tracing | undefined> {
  if (!hasProvider() || isDisabled()) return undefined;
  const { Tracing } = await import('./tracing.ts');
  return new Tracing(capturesContent());
}

function hasProvider(): boolean {
  return Reflect.get(globalThis, API_GLOBALS)?.trace !== undefined;
}

function isDisabled(): boolean {
  return setting('SDK_DISABLED') === 'true';
}

function capturesContent(): boolean {
  const wish = setting('INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT') ?? '';
  return ['true', 'span_only', 'span_and_event'].includes(wish);
}

function setting(name: string): string | undefined {
  return process.env[`OTEL_${name}`]?.trim().toLowerCase() || undefined;
}
