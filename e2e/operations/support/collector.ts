import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { type Json, Recording } from '../../support/visitor.ts';

/** Takes OTLP over HTTP. Spans that come as JSON are recorded one by one, with plain attributes. */
export async function startCollector() {
  const spans = new Recording();
  const requests: { headers: IncomingHttpHeaders; body: Buffer }[] = [];
  const server = createServer(async (request, response) => {
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    requests.push({ headers: request.headers, body });
    response.end();
    if (request.headers['content-type'] !== 'application/json') return;
    for (const { resource, scopeSpans } of JSON.parse(String(body)).resourceSpans) {
      for (const span of scopeSpans.flatMap((scope: Json) => scope.spans))
        spans.record(JSON.stringify({ ...span, attributes: plain(span), resource: plain(resource) }));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const of = (traceId: string): Json[] => spans.frames.filter((span) => span.traceId === traceId);
  /** The names of the spans below one, each with those below it. An orphan is missing from it. */
  const tree = (spanId: string): string[] =>
    spans.frames
      .filter(({ parentSpanId }) => parentSpanId === spanId)
      .flatMap(({ name, spanId }) => [name, ...tree(spanId).map((below) => `${name} > ${below}`)])
      .toSorted();
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    spans,
    requests,
    of,
    tree,
    close: () => server.close().closeAllConnections(),
  };
}

function plain({ attributes }: Json): Record<string, unknown> {
  const valueIn = (value: Json): unknown => value.arrayValue?.values.map(valueIn) ?? Object.values(value)[0];
  return Object.fromEntries(attributes.map(({ key, value }: Json) => [key, valueIn(value)]));
}
