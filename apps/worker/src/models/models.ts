import { type Logger, SetupError } from '@turnwire/core/runtime';
import { ModelError } from './errors/model-error.ts';
import { createDispatcher } from './http/dispatcher.ts';
import { PACED_SOCKET } from './http/pacer.ts';
import { Model } from './model.ts';
import type { Fleet } from './queue/model-queue.ts';
import { generate } from './retry/generate.ts';
import type { ModelConfig } from './setup/model-config.ts';
import { defaultModelName, type ModelSettings, resolveSpec } from './setup/model-spec.ts';
import type { ReplySink } from './sinks.ts';
import type { Generation, ModelRequest } from './types.ts';

export interface Models {
  /** On offer to clients, the default first. */
  names: string[];
  /** Empty where there is no model, and none is needed. */
  defaultName: string;
  /** Every model that the settings, the config or `require` have named. */
  all(): Model[];
  /** Throws a SetupError unless `name` can be served. `source` says where the operator wrote it. */
  require(name: string, source: string): Model;
  /** Rejects with a ModelError once retries and fallbacks are spent, and with `signal.reason` on abort. */
  generate(
    name: string,
    request: ModelRequest,
    sink: ReplySink,
    signal: AbortSignal,
    log?: Logger,
  ): Promise<Generation>;
  close(): Promise<void>;
}

export function createModels(
  settings: ModelSettings,
  configured: Record<string, ModelConfig>,
  options: { standIn: boolean; isOptional?: boolean; log: Logger; fleet?: Fleet },
): Models {
  const defaultName = defaultModelName(settings, configured, options);
  const configs = new Map(
    Object.entries(configured).map(([name, config]) => [
      name,
      configured.default ? config : withDefault(name, config, defaultName),
    ]),
  );
  const names = [...new Set([defaultName, ...configs.keys()])].filter(Boolean);
  const dispatcher = createDispatcher(PACED_SOCKET);
  const models = new Map<string, Model>();

  function get(name: string, source: string): Model {
    const model =
      models.get(name) ??
      new Model(resolveSpec(name, configs.get(name), settings, source), dispatcher, options.fleet);
    models.set(name, model);
    return model;
  }

  for (const name of names) get(name, configs.has(name) ? `models.${name}` : 'MODEL');
  for (const setting of ['TITLE_MODEL', 'SUMMARY_MODEL'] as const) {
    if (settings[setting]) get(settings[setting], setting);
  }
  for (const [name, { fallback }] of configs) {
    const others = names.filter((other) => other !== name);
    const wrong = fallback.find((other) => !others.includes(other) && other !== 'demo');
    if (!wrong) continue;
    const known = others.length > 0 ? `one of: ${others.join(', ')}` : 'another entry of models';
    throw new SetupError(`models.${name}.fallback names "${wrong}", but must name ${known}.`);
  }

  return {
    names,
    defaultName,
    all: () => [...models.values()],
    require: get,
    async generate(name, request, sink, signal, log = options.log) {
      let model: Model;
      try {
        model = get(name, 'A prompt');
      } catch (error) {
        // Workers differ for a while during a deploy, so a prompt can name a model that this one lacks.
        log.warn({ model: name }, 'this worker has no such model');
        throw new ModelError('model_unavailable', (error as Error).message);
      }
      const fallbacks = model.spec.fallback.map((other) => get(other, `models.${name}.fallback`));
      return generate([model, ...fallbacks], request, sink, signal, log);
    },
    close: () => dispatcher.destroy(),
  };
}

/** Where no entry has that name, the fallback `default` is the default model. That may be the entry itself. */
function withDefault(name: string, config: ModelConfig, defaultName: string): ModelConfig {
  const meant = name === defaultName ? [] : [defaultName];
  return { ...config, fallback: config.fallback.flatMap((other) => (other === 'default' ? meant : other)) };
}
