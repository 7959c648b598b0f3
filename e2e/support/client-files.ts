// What the tests of the clients need of a model that cites and draws, in OpenRouter's words.
import type { ScriptedReply } from './scripted-reply.ts';

export function dataUrl(bytes: Uint8Array | string, type = 'image/png'): string {
  return `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;
}

export function cite(reply: ScriptedReply, url: string, title?: string): void {
  const annotations = [{ type: 'url_citation', url_citation: { url, title } }];
  reply.event({ choices: [{ index: 0, delta: { annotations } }] });
}

export function draw(reply: ScriptedReply, image: Uint8Array): void {
  const images = [{ type: 'image_url', image_url: { url: dataUrl(image) } }];
  reply.event({ choices: [{ index: 0, delta: { images } }] });
}
