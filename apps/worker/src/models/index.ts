export { checkModels, type Need } from './check/check-models.ts';
export type { Check } from './check/probe.ts';
export { ModelConfig } from './model-config.ts';
export { ModelError } from './model-error.ts';
export { createModels, type Models } from './models.ts';
export { countTokens } from './tokens.ts';
