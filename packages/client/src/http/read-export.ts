import type { ExportedConversation } from '@turnwire/core/protocol';
import { TurnwireError } from '../error.ts';
import { CUT_SHORT, type Http } from './http.ts';

export async function* readExport(http: Http, signal?: AbortSignal): AsyncGenerator<ExportedConversation> {
  const { pieces } = await http.download('v1/export', signal);
  const decoder = new TextDecoder();
  let unfinished = '';
  for await (const piece of pieces) {
    const lines = decoder.decode(piece, { stream: true }).split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const line of lines) yield parseLine(line);
  }
  // A proxy may end a broken answer as if it were whole.
  if (unfinished) throw new TurnwireError({ code: 'unreachable', message: CUT_SHORT, retry_after_ms: 0 });
}

function parseLine(line: string): ExportedConversation {
  try {
    return JSON.parse(line);
  } catch (cause) {
    throw new TurnwireError({ code: 'bad_response', message: 'The export is not JSON Lines.' }, { cause });
  }
}
