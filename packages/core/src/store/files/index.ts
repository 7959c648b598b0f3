export { findFiles, requireFile } from './find.ts';
export { readFile, readFileText, streamFile } from './read.ts';
export { type NewFile, saveFile, saveReplyFile } from './save.ts';
export { noSuchFile, type StoredFile } from './stored-file.ts';
export { useFiles } from './use.ts';
