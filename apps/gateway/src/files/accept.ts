import { Refusal } from '@turnwire/core/protocol';
import { FairGate, type Store, type StoredFile, saveFile } from '@turnwire/core/store';
import { convertFile } from './convert/index.ts';
import { cleanFilename } from './filename.ts';

/** A file that has arrived. Its bytes are asked for only when its turn has come. */
interface Arrival {
  filename?: string;
  size: number;
  /** It came within the request that uses it. */
  isInline?: boolean;
  read(): Promise<Buffer> | Buffer;
}

/** Only these files are in memory. One owner never has both places, so its slow files hold up nobody else. */
const room = new FairGate({ total: 2, perOwner: 1, leaseMs: 120_000 });

/** The one way in for a file, whichever protocol brought it. */
export async function acceptFile(store: Store, owner: string, arrival: Arrival): Promise<StoredFile> {
  await store.layout.require('A file');
  checkSize(store, arrival.size);
  return room.pass(owner, async () => {
    const file = await convertFile(await arrival.read());
    return saveFile(store, owner, {
      ...file,
      filename: cleanFilename(arrival.filename),
      isInline: arrival.isInline,
    });
  });
}

export function checkSize({ settings }: Store, bytes: number): void {
  if (bytes <= settings.MAX_FILE_BYTES) return;
  throw new Refusal('file_too_large', `The file is over ${settings.MAX_FILE_BYTES} bytes (MAX_FILE_BYTES).`);
}
