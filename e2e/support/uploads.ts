import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Json, Visitor } from './visitor.ts';

export async function upload(
  { url, token }: Visitor,
  content: string | Buffer,
  filename = 'notes.txt',
  headers = {},
) {
  const body = new FormData();
  body.set('file', new Blob([content as string]), filename);
  const response = await fetch(`${url}/v1/files`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, ...headers },
    body,
  });
  return { status: response.status, headers: response.headers, body: (await response.json()) as Json };
}

/** The id of an upload that must succeed. */
export async function uploaded(
  visitor: Visitor,
  content: string | Buffer,
  filename?: string,
): Promise<string> {
  const { status, body } = await upload(visitor, content, filename);
  if (status !== 200) throw new Error(`POST /v1/files: ${JSON.stringify(body)}`);
  return body.id;
}

export async function download({ url, token }: Visitor, id: string, headers = {}) {
  const response = await fetch(`${url}/v1/files/${id}/content`, {
    headers: { authorization: `Bearer ${token}`, ...headers },
  });
  const bytes = Buffer.from(await response.arrayBuffer());
  return { status: response.status, headers: response.headers, bytes, text: bytes.toString() };
}

const EDGE = '----FormBoundary7MA4YWxkTrZu0gW';
export const FORM_TYPE = `multipart/form-data; boundary=${EDGE}`;
export const FORM_END = `\r\n--${EDGE}--\r\n`;

/** What comes before a file's bytes, for a form that is written by hand. */
export function formStart(disposition = 'name="file"; filename="notes.txt"'): string {
  return `--${EDGE}\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n`;
}

/** An upload whose body the test writes, or does not. */
export function beginUpload({ url, token }: Visitor, headers = {}) {
  const outgoing = httpRequest(`${url}/v1/files`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': FORM_TYPE, ...headers },
    agent: false,
  });
  outgoing.on('error', () => {}).write(formStart());
  const answer = () =>
    once(outgoing, 'response').then(async ([response]) => ({
      status: response.statusCode,
      body: await json(response),
    }));
  return Object.assign(outgoing, { answer });
}

/** Lines that all differ, so that a piece out of place shows. */
export function numberedText(bytes: number): Buffer {
  const text = Buffer.alloc(bytes, 'A line of text.\n');
  for (let at = 0; at + 16 <= bytes; at += 1024) text.write(String(at), at);
  return text;
}
