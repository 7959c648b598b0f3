// The `ai-sdk` peer, by the AI SDK's guide "Chatbot Resume Streams", on node:http and with chats in Redis.
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { openai } from '@ai-sdk/openai';
import {
  convertToModelMessages,
  generateId,
  pipeUIMessageStreamToResponse,
  streamText,
  toUIMessageStream,
} from 'ai';
import { createClient } from 'redis';
import { createResumableStreamContext } from 'resumable-stream';
import { listen } from '../servers/listen.ts';
import { HISTORY_MESSAGES } from '../workload.ts';

const redis = await createClient({ url: process.env.REDIS_URL }).connect();
// The guide makes one for each request, which on a server that stays up would leak two connections.
const streams = createResumableStreamContext({ waitUntil: null });

async function answer(request, response) {
  const { id, message } = await json(request);
  const history = JSON.parse((await redis.hGet(id, 'messages')) ?? '[]');
  const messages = [...history.slice(-HISTORY_MESSAGES), message];
  await redis.hSet(id, { messages: JSON.stringify(messages), stream: '' });

  const result = streamText({
    model: openai.chat(process.env.MODEL),
    messages: await convertToModelMessages(messages),
  });
  pipeUIMessageStreamToResponse({
    response,
    stream: toUIMessageStream({
      stream: result.stream,
      originalMessages: messages,
      generateMessageId: generateId,
      onEnd: (end) => redis.hSet(id, { messages: JSON.stringify(end.messages), stream: '' }),
    }),
    async consumeSseStream({ stream }) {
      const streamId = generateId();
      await streams.createNewResumableStream(streamId, () => stream);
      await redis.hSet(id, 'stream', streamId);
    },
  });
}

listen(createServer({ keepAliveTimeout: 600_000 }, answer));
