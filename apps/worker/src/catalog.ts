import { ModelParams } from '@turnwire/core/protocol';
import type { Catalog } from '@turnwire/core/store';
import type { Agents } from './agents/index.ts';
import type { Models } from './models/index.ts';

/** What gateways are told of this worker's models and agents. */
export function catalogOf(models: Models, agents: Agents): Catalog {
  const specs = new Map(models.all().map(({ spec }) => [spec.name, spec]));
  const paramsOf = (name: string): ModelParams[] =>
    [name, ...(specs.get(name)?.fallback ?? [])].map((link) =>
      ModelParams.strip().parse(specs.get(link) ?? {}),
    );
  return {
    models: models.names,
    defaultModel: models.defaultName,
    modelParams: Object.fromEntries(models.names.map((name) => [name, paramsOf(name)])),
    agents: [...agents.byName.values()].map(
      ({ name, allowOverrides, model, params, output, allowClientTools, toolNames }) => ({
        name,
        allowOverrides,
        model,
        params,
        hasOutput: output !== undefined,
        allowClientTools,
        tools: toolNames,
      }),
    ),
  };
}
