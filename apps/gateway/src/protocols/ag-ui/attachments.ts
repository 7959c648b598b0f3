import { type FileInfo, MAX_PROMPT_FILES, Refusal } from '@turnwire/core/protocol';
import { findFiles, noSuchFile, type Store } from '@turnwire/core/store';
import { z } from 'zod';
import { acceptInline, BASE64 } from '../../files/inline.ts';

/** Each inline file is converted, and each stored one is tied to the conversation. */
const MAX_FILES = 50;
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
    if (parts.length > MAX_PROMPT_FILES || this.files.size + fresh.length > MAX_FILES) {
      const message = `messages: a prompt may have ${MAX_PROMPT_FILES} files, and a run ${MAX_FILES} new ones.`;
      throw new Refusal('invalid_request', message);
    }
    for (const part of fresh) this.files.set(part, await this.storedFile(part));
    return parts.length > 0 ? parts.flatMap((part) => this.files.get(part) ?? []) : undefined;
  }

  private async storedFile({ type, source, metadata }: Attachment): Promise<FileInfo> {
    if (source.type === 'file') {
      const [file] = await findFiles(this.store, this.owner, [source.value]);
      if (!file) throw noSuchFile(source.value);
      return file.info;
    }
    const filename = Named.safeParse(metadata).data?.filename ?? type;
    return acceptInline(this.store, this.owner, source.value, filename);
  }
}
