// The `direct` peer: a proxy on the `openai` SDK's iterator.
import { serveProxy } from './proxy.ts';
import { streamReply } from './stream-reply.ts';

serveProxy(streamReply);
