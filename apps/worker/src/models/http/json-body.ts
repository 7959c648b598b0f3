import { randomUUID } from 'node:crypto';

const MARK = randomUUID();
/** A multiple of 3, so that no slice of base64 is padded. */
const SLICE_BYTES = 48 * 1024;

/** The bytes that `JSON.stringify` has met in the body that it is writing. */
let met: Buffer[] | undefined;

/** Stands in a request for a string, which `jsonBody` writes. So megabytes of base64 never lie on the heap. */
export function dataUrl(mediaType: string, data: Buffer): string {
  const toJSON = (): string => {
    met?.push(data);
    return `data:${mediaType};base64,${MARK}`;
  };
  return { toJSON } as unknown as string;
}

export function jsonBody(fields: unknown): string | Buffer<ArrayBuffer> {
  const files: Buffer[] = [];
  met = files;
  const json = JSON.stringify(fields);
  met = undefined;
  if (files.length === 0) return json;

  const encodedBytes = files.reduce((sum, { length }) => sum + Math.ceil(length / 3) * 4, 0);
  const body = Buffer.alloc(Buffer.byteLength(json) - files.length * MARK.length + encodedBytes);
  let end = 0;
  for (const text of json.split(MARK)) {
    end += body.write(text, end);
    const data = files.shift() ?? Buffer.alloc(0);
    for (let at = 0; at < data.length; at += SLICE_BYTES)
      end += body.write(data.toString('base64', at, at + SLICE_BYTES), end, 'latin1');
  }
  return body;
}
