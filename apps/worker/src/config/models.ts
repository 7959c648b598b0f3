import type { Settings } from '@turnwire/core/settings';
import { createModels, type Models } from '../models/index.ts';
import type { Config } from './schema.ts';

/** Every model that the settings and the config name. One that cannot be served stops the start. */
export function modelsOf(
  settings: Settings,
  config: Config,
  options: Parameters<typeof createModels>[2],
): Models {
  const agents = Object.values(config.agents);
  const isOptional = agents.length > 0 && agents.every(({ run }) => run);
  const standIn = options.standIn && !(isOptional && config.agents.default);
  const models = createModels(settings, config.models, { ...options, standIn, isOptional });
  for (const [name, { model }] of Object.entries(config.agents)) {
    if (model) models.require(model, `agents.${name}.model`);
  }
  return models;
}
