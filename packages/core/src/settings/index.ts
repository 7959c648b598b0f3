export { describeIgnoredConfigs, findConfigFiles } from './config-source.ts';
export { describeMistyped, loadSettings, parseSettings } from './load.ts';
export { describeLoginRisks } from './login.ts';
export { RESUME_MODES, Settings } from './schema.ts';
