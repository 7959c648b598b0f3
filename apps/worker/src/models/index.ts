export { checkModels, type Need } from './check/check-models.ts';
export type { Check } from './check/probe.ts';
export { ModelError } from './errors/model-error.ts';
export { createModels, type Models } from './models.ts';
export { ModelConfig } from './setup/model-config.ts';
export { countTokens } from './usage/tokens.ts';
