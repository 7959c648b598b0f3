import type { Logger } from '@turnwire/core/runtime';
import { afterEach, beforeEach, onTestFinished } from 'vitest';
import { type ScriptedModel, startScriptedModel } from '../../../../e2e/support/scripted-model.ts';
import { createModels, ModelConfig } from '../../src/models/index.ts';
import type { ModelSettings } from '../../src/models/setup/model-spec.ts';
import type { ModelRequest, PastTurn } from '../../src/models/types.ts';

/** A fresh scripted model for each test. */
export function useServer(): ScriptedModel {
  const server = {} as ScriptedModel;
  beforeEach(async () => void Object.assign(server, await startScriptedModel()));
  afterEach(() => server.close());
  return server;
}

/** Models with short delays, and `ask`, which gathers what a client would hold in the end. */
export function setUp(configs: Record<string, object>, settings: ModelSettings = {}, standIn = false) {
  const logged: Record<string, unknown>[] = [];
  const advice: Record<string, unknown>[] = [];
  const note = (fields: Record<string, unknown>) => ('fix' in fields ? advice : logged).push(fields);
  const log = { info() {}, warn: note, error: note } as unknown as Logger;
  const parsed = Object.entries(configs).map(([name, config]) => [
    name,
    ModelConfig.parse({ retryDelayMs: 1, ...config }),
  ]);
  const models = createModels(settings, Object.fromEntries(parsed), { standIn, log });
  onTestFinished(() => models.close());

  /** With `kept`, the reply has that text already, and goes on after a cut. */
  function start(
    request: string | Partial<ModelRequest> = 'Hello',
    name = models.defaultName,
    kept?: string,
  ) {
    const given = typeof request === 'string' ? { messages: [user(request)] } : request;
    const seen = { text: kept ?? '', reasoning: '', restarts: [] as string[], tries: [] as string[] };
    const resume = { kept: () => seen.text, tried: (...how: string[]) => seen.tries.push(how.join(' ')) };
    const extras = { sources: [] as unknown[], images: [] as unknown[] };
    const sink = {
      source: (source: unknown) => extras.sources.push(source),
      image: (image: unknown) => extras.images.push(image),
      tab: { opened() {}, closed() {} },
      resume: kept === undefined ? undefined : resume,
      waiting() {},
      text(piece: string) {
        seen.text += piece;
      },
      reasoning(piece: string) {
        seen.reasoning += piece;
      },
      restart: (model: string) =>
        Object.assign(seen, { text: '', reasoning: '', restarts: [...seen.restarts, model] }),
    };
    const controller = new AbortController();
    const whole = { history: [], messages: [user('Hello')], ...given };
    const result = models
      .generate(name, whole, sink, controller.signal)
      .then((done) => ({ ...done, ...seen, ...extras }));
    return { seen, controller, result };
  }

  return {
    models,
    log,
    logged,
    advice,
    start,
    goOn: (kept: string, request?: Partial<ModelRequest>) => start(request, undefined, kept).result,
    ask: (...args: Parameters<typeof start>) => start(...args).result,
  };
}

export function user(text: string) {
  return { role: 'user' as const, text };
}

export function turns(count: number, tokens: number, first = 1): PastTurn[] {
  return Array.from({ length: count }, (_, index) => ({
    messages: [user(`question ${first + index}`), { role: 'assistant', text: `answer ${first + index}` }],
    tokens,
  }));
}

export function chunk(delta: object, finish_reason: string | null = null) {
  return { choices: [{ index: 0, delta, finish_reason }] };
}
