export { listEarlierUsers } from './earlier-users.ts';
export * from './rated-down.ts';
export * from './users.ts';
