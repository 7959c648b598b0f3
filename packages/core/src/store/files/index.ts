export { findFiles } from './find.ts';
export { readFile, readFileText, streamFile } from './read.ts';
export { deleteFile } from './remove.ts';
export { probeBucket } from './s3/probe.ts';
export { saveFile, saveReplyFile } from './save.ts';
export { noSuchFile, type StoredFile } from './stored-file.ts';
export { sweepFiles } from './sweeper.ts';
