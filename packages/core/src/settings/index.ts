export { describeMistyped, loadSettings, parseSettings } from './load.ts';
export { Settings } from './schema.ts';
