export { attachArchive, migrateArchive, readArchiveId } from './attach.ts';
export { Archiver } from './background/archiver.ts';
export { measureArchiveLag } from './background/lag.ts';
export { Database, type Query } from './postgres/database.ts';
export { readTables, TABLES_VERSION } from './postgres/schema.ts';
export { readDatabaseUrl, type TlsMode } from './postgres/url.ts';
