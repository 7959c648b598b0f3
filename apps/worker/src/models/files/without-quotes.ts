import type { FileInfo } from '@turnwire/core/protocol';
import { ModelError } from '../errors/model-error.ts';
import { redact } from '../errors/redact.ts';
import type { ModelRequest } from '../types.ts';

const BASE64 = /(data:[\w/]+;base64,)?[\w+/]{100,}=*/g;

/** A server's error may quote a file or its name. That must reach no log, and must not pass for the server's own words. */
export function withoutQuotes(
  error: unknown,
  { history, messages }: ModelRequest,
  files: FileInfo[],
): unknown {
  if (!(error instanceof ModelError)) return error;
  const texts = [...history.flatMap((turn) => turn.messages), ...messages].map(({ text }) => text);
  const detail = redact(
    error.detail.replace(BASE64, '[bytes]'),
    [],
    [...texts, ...files.map(({ filename }) => filename)],
  );
  return new ModelError(error.code, detail, error.circumstances, error.message);
}
