import { randomBytes } from 'node:crypto';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { trace } from '@opentelemetry/api';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import Fastify from 'fastify';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { calls, enter, says, startAgentStack } from '../support/agents.ts';
import { Visitor } from '../support/visitor.ts';
import { startCollector } from './support/collector.ts';

let [stack, collector] = [];
beforeAll(async () => {
  collector = await startCollector();
  stack = await startAgentStack({
    TURNWIRE_CONFIG: fileURLToPath(new URL('./support/observed-config.mjs', import.meta.url)),
    TITLE_MODEL: 'demo',
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json',
    OTEL_EXPORTER_OTLP_HEADERS: 'x-team=chat',
    OTEL_RESOURCE_ATTRIBUTES: 'deployment.environment.name=test',
    OTEL_BSP_SCHEDULE_DELAY: 10,
  });
});
afterAll(async () => {
  await stack.stop();
  collector.close();
});

function caller(flags = '01') {
  const [traceId, spanId] = [16, 8].map((bytes) => randomBytes(bytes).toString('hex'));
  const named = (name) => collector.spans.frame((span) => span.traceId === traceId && span.name === name);
  const tree = () => collector.tree(spanId).map((path) => path.replace(/^send prompts > /, ''));
  return { traceId, traceparent: `00-${traceId}-${spanId}-${flags}`, named, tree };
}

const turnOf = (agent, ...below) =>
  [
    'send prompts',
    `invoke_agent ${agent}`,
    ...below.map((name) => `invoke_agent ${agent} > ${name}`),
  ].toSorted();

test("one trace runs through a killed worker, an approval and a client's tool, with no orphan and no chat text", async () => {
  const { socket, visitor, effects, release } = await enter(stack);
  const { traceId, traceparent, named, tree } = caller();
  stack.model.script(
    (reply) => reply.fail(500, { message: 'Cannot answer "zebra"' }),
    calls(['lookup', { word: 'zebra' }], 'safe'),
    calls(['refund', { order: 'zebra' }]),
    calls('locate'),
    says('One zebra.'),
  );
  const finished = socket.ask('zebra?', { traceparent });
  await named('execute_tool lookup');
  await expect.poll(effects).toEqual(['safe']);
  await socket.event('tool.finished');
  stack.workers[0].kill('SIGKILL');
  await stack.workers[0].exited;
  release();
  const worker = await stack.addWorker();
  const { call } = await socket.event('approval.requested');
  const state = async () => (await stack.redis.call('KEYS', `*:c:${visitor.conversationId}`))[0];
  const parked = () => expect.poll(async () => stack.redis.call('HEXISTS', await state(), 'fence')).toBe(0);
  await parked();
  socket.send({ type: 'approve', call_id: call.id, approved: true });
  const offer = await socket.frame(({ call }) => call?.status === 'awaiting_result');
  await parked();
  socket.send({ type: 'result', call_id: offer.call.id, result: 'Beside the zebra' });
  const { usage } = await finished;

  const expected = turnOf(
    'default',
    ...Array(4).fill('receive prompts'),
    ...Array(5).fill('chat scripted'),
    ...['lookup', 'lookup > query', 'safe', 'refund', 'locate'].map((name) => `execute_tool ${name}`),
    'chat demo',
  );
  await expect.poll(() => tree().toSorted()).toEqual(expected);
  const spans = collector.of(traceId);
  expect(spans).toHaveLength(expected.length);
  const [failed, answered] = spans.filter(({ name }) => name === 'chat scripted');
  expect(failed).toMatchObject({ status: { code: 2 }, attributes: { 'error.type': 'model_unavailable' } });
  expect(answered).toMatchObject({
    resource: { 'service.name': 'turnwire', 'deployment.environment.name': 'test' },
    attributes: {
      'gen_ai.operation.name': 'chat',
      'gen_ai.provider.name': 'openai',
      'gen_ai.request.model': 'scripted',
      'gen_ai.conversation.id': visitor.conversationId,
      'gen_ai.usage.input_tokens': 10,
      'gen_ai.response.finish_reasons': ['tool_calls'],
      'server.port': Number(new URL(stack.model.url).port),
    },
  });
  expect((await named('execute_tool lookup')).attributes['error.type']).toBe('tool_error');
  expect((await named('invoke_agent default')).attributes['gen_ai.usage.input_tokens']).toBe(
    usage.input_tokens,
  );
  expect(JSON.stringify(spans)).not.toContain('zebra');
  expect(collector.requests[0].headers['x-team']).toBe('chat');
  await expect.poll(() => worker.logs).toMatch(new RegExp(`"trace_id":"${traceId}".*"turn finished"`));
});

test.each([
  ['/v1/conversations/ID/messages', { text: 'hi', agent: 'coded', traceparent: 'malformed' }],
  ['/v1/responses', { model: 'agent:coded', input: 'hi' }],
  ['/v1/chat/completions', { model: 'agent:coded', messages: [{ role: 'user', content: 'hi' }] }],
  [
    '/v1/ag-ui?agent=coded',
    {
      threadId: 't',
      runId: 'r',
      messages: [{ id: 'm', role: 'user', content: 'hi' }],
      tools: [],
      context: [],
    },
  ],
])("the header of %s is the parent, and an agent's own spans nest", async (path, body) => {
  const { visitor } = await enter(stack);
  const { traceparent, tree } = caller();
  const headers = { authorization: `Bearer ${visitor.token}`, traceparent };
  const url = visitor.url + path.replace('ID', visitor.conversationId);
  await (await fetch(url, { method: 'POST', body: JSON.stringify(body), headers })).text();
  await expect
    .poll(() =>
      tree()
        .filter((name) => !name.endsWith('chat demo'))
        .toSorted(),
    )
    .toEqual(turnOf('coded', 'receive prompts', 'step plan', 'step plan > think', 'execute_tool search'));
});

test("a caller's sampling holds, a bad traceparent begins a trace, and a gateway's cancel ends the turn's span", async () => {
  const { socket } = await enter(stack);
  const unsampled = caller('00');
  stack.model.script(says('Hello.'), calls(['refund', { order: '1' }]));
  await socket.ask('hi', { traceparent: unsampled.traceparent });
  socket.send({
    type: 'send',
    id: 'parked',
    text: 'hi',
    traceparent: `00-${'0'.repeat(32)}-${'1'.repeat(16)}-01`,
  });
  await socket.event('approval.requested');
  socket.send({ type: 'cancel' });

  const turn = await collector.spans.frame(({ attributes }) => attributes['turnwire.prompt.id'] === 'parked');
  expect(turn.attributes['turnwire.reply.status']).toBe('cancelled');
  await expect.poll(() => collector.tree(turn.spanId)).toEqual(['chat scripted', 'receive prompts']);
  expect(await collector.spans.frame(({ spanId }) => spanId === turn.parentSpanId)).not.toHaveProperty(
    'parentSpanId',
  );
  expect(collector.of(unsampled.traceId)).toEqual([]);
});

test('gRPC is declined in words; a worker alone traces, with text where asked, and flushes protobuf as it stops', async () => {
  stack.workers.at(-1).kill('SIGKILL');
  const [gateway, worker] = await Promise.all([
    stack.addGateway({ OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }),
    stack.addWorker({
      OTEL_EXPORTER_OTLP_PROTOCOL: undefined,
      OTEL_BSP_SCHEDULE_DELAY: 600_000,
      OTEL_SERVICE_NAME: 'night-shift',
      OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT: 'true',
    }),
  ]);
  await expect.poll(() => gateway.logs).toMatch(/Traces are off.*grpc.*http\/protobuf/);
  stack.model.script(calls(['add', { a: 40, b: 2 }]), says('Forty-two.'));
  await (await enter(stack)).socket.ask('What is the sum?');
  worker.kill();
  expect(await worker.exited).toBe(0);

  const sent = String(
    collector.requests.find(({ headers }) => /protobuf/.test(headers['content-type'])).body,
  );
  for (const text of [
    'night-shift',
    'invoke_agent default',
    'What is the sum?',
    '{"a":40,"b":2}',
    'Forty-two.',
  ])
    expect(sent).toContain(text);
});

test("embedded, it uses the host's provider, and the host's span for a request is the parent", async () => {
  // Through Node's own loader, since Vitest would spend seconds on transforming the bundle.
  const { startWorker, turnwire } = createRequire(import.meta.url)('../../dist/server/server.js');
  const exporter = new InMemorySpanExporter();
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
  const settings = { REDIS_URL: stack.redis.url, REDIS_PREFIX: 'host', MODEL: 'demo', LOG_LEVEL: 'silent' };
  const run = async function* () {
    yield 'Hello.';
  };
  const worker = await startWorker({ settings, config: { agents: { default: { run } } } });
  const app = Fastify();
  onTestFinished(async () => void (await Promise.all([app.close(), worker.stop()])));
  app.addHook('onRequest', (_request, reply, done) => {
    trace.getTracer('host').startActiveSpan('request', (span) => {
      reply.raw.once('close', () => span.end());
      done();
    });
  });
  await app.register(turnwire, { prefix: '/chat', settings });
  await (await Visitor.arrive({ url: `${await app.listen({ host: '127.0.0.1', port: 0 })}/chat` })).post(
    'hi',
  );

  const lineOf = (span) => {
    const parent = exporter
      .getFinishedSpans()
      .find((s) => s.spanContext().spanId === span.parentSpanContext?.spanId);
    return parent ? `${lineOf(parent)} > ${span.name}` : span.name;
  };
  await expect
    .poll(() => exporter.getFinishedSpans().map(lineOf))
    .toContain('request > send prompts > invoke_agent default > receive prompts');
});
