import { type FileInfo, MAX_PROMPT_FILES, Refusal } from '@turnwire/core/protocol';
import type { Store } from '@turnwire/core/store';
import { z } from 'zod';
import { BASE64, findOrStoreFile, MAX_REQUEST_FILES } from '../../../files/request-files.ts';

const NO_URL = 'the server fetches no URL. Send base64 data, or an id from /v1/files as a file source.';

export const Attachment = z.looseObject({
  type: z.literal(['image', 'document']),
  source: z.discriminatedUnion('type', [
    z.looseObject({ type: z.literal('file'), value: z.string().min(1).max(200) }),
    z.looseObject({ type: z.literal(['data', 'url']), value: z.string().regex(BASE64, NO_URL) }),
  ]),
  metadata: z.unknown().optional(),
});
export type Attachment = z.infer<typeof Attachment>;

const Named = z.object({ filename: z.string() });

/** Turns the attachments of one run into stored files, each at most once. */
export class Attachments {
  private readonly files = new Map<Attachment, FileInfo>();

  constructor(
    private readonly store: Store,
    private readonly owner: string,
  ) {}

  async take(parts: Attachment[]): Promise<FileInfo[] | undefined> {
    const fresh = parts.filter((part) => !this.files.has(part));
    if (parts.length > MAX_PROMPT_FILES || this.files.size + fresh.length > MAX_REQUEST_FILES) {
      const message = `messages: a prompt may have ${MAX_PROMPT_FILES} files, and a run ${MAX_REQUEST_FILES} new ones.`;
      throw new Refusal('invalid_request', message);
    }
    for (const part of fresh) this.files.set(part, await this.storedFile(part));
    return parts.length > 0 ? parts.flatMap((part) => this.files.get(part) ?? []) : undefined;
  }

  private storedFile({ type, source, metadata }: Attachment): Promise<FileInfo> {
    const filename = Named.safeParse(metadata).data?.filename ?? type;
    const given = source.type === 'file' ? { id: source.value } : { base64: source.value, filename };
    return findOrStoreFile(this.store, this.owner, given);
  }
}
