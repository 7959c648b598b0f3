export type Answered = Pick<Response, 'status' | 'text'>;
export type OnProgress = (fraction: number) => void;

interface FormPost {
  headers: Record<string, string>;
  credentials?: 'include';
  body: FormData;
  signal: AbortSignal;
}

/** What is used of XMLHttpRequest, which Node's types lack. */
interface BrowserRequest {
  status: number;
  responseText: string;
  withCredentials: boolean;
  upload: { onprogress(event: { loaded: number; total: number }): void };
  onload(): void;
  onerror(event: unknown): void;
  onabort(event: unknown): void;
  open(method: string, url: string): void;
  setRequestHeader(name: string, value: string): void;
  send(body: FormData): void;
  abort(): void;
}

const host = globalThis as unknown as { XMLHttpRequest?: new () => BrowserRequest };

/** Only XMLHttpRequest tells how much has been sent. */
export async function postForm(url: string, post: FormPost, onProgress?: OnProgress): Promise<Answered> {
  if (!onProgress || !host.XMLHttpRequest) {
    const response = await fetch(url, { method: 'POST', ...post });
    if (response.ok) onProgress?.(1);
    return response;
  }
  const request = new host.XMLHttpRequest();
  request.open('POST', url);
  request.withCredentials = post.credentials === 'include';
  for (const [name, value] of Object.entries(post.headers)) request.setRequestHeader(name, value);
  request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
  post.signal.addEventListener('abort', () => request.abort());
  return new Promise((resolve, reject) => {
    request.onload = () => resolve({ status: request.status, text: async () => request.responseText });
    request.onerror = request.onabort = reject;
    request.send(post.body);
  });
}
