export type { Logger } from 'pino';
export { SetupError } from '../settings/setup-error.ts';
export { createLogger } from './logger.ts';
export type { Runtime, Service } from './service.ts';
