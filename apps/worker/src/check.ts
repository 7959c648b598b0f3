import type { Logger } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import { checkMcpServers } from './agents/index.ts';
import { loadConfig } from './config/load.ts';
import { modelsOf } from './config/models.ts';
import type { Config } from './config/schema.ts';
import { type Check, checkModels, type Need } from './models/index.ts';

/** Tries every model and MCP server, for `turnwire doctor`. */
export async function checkWorker(settings: Settings, log: Logger): Promise<Check[]> {
  const config = await loadConfig(settings);
  const models = modelsOf(settings, config, { standIn: true, log });
  const checks = await Promise.all([
    checkModels(models, needsOf(config, models.defaultName), log),
    checkMcpServers(config),
  ]).finally(() => models.close());
  return checks.flat();
}

function needsOf({ agents }: Config, defaultModel: string): Need[] {
  return Object.entries(agents)
    .filter(([, { run }]) => !run)
    .map(([agent, { model = defaultModel, params, tools, mcpServers, output }]) => ({
      agent,
      model,
      params,
      tools: Object.keys({ ...tools, ...mcpServers }).length > 0,
      output: output !== undefined,
    }));
}
