// The `assembled` peer's worker. It keeps each conversation's history in a Redis list.
import { type Job, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { HISTORY_MESSAGES } from '../workload.ts';
import type { ChatMessage } from './proxy.ts';
import { streamReply } from './stream-reply.ts';

/** How far back a client can recover: ten seconds at 200 streams. */
const STREAM_LENGTH = 100_000;
const HISTORY_SECONDS = 86_400;

const url = process.env.REDIS_URL as string;
const redis = new Redis(url, { enableAutoPipelining: true });

/** Writes a broadcast to the adapter's stream. A Socket.IO server here would also read every token back. */
function emit(room: string, ...event: string[]): Promise<unknown> {
  const packet = { type: 2, nsp: '/', data: event };
  const data = JSON.stringify({ packet, opts: { rooms: [room], except: [], flags: {} } });
  const fields = ['uid', 'worker', 'nsp', '/', 'type', '3', 'data', data];
  return redis.xadd('socket.io', 'MAXLEN', '~', STREAM_LENGTH, '*', ...fields);
}

async function answer({ data: { conversation, text } }: Job): Promise<void> {
  const key = `history:${conversation}`;
  const history = (await redis.lrange(key, -HISTORY_MESSAGES, -1)).map((json) => JSON.parse(json));
  const prompt: ChatMessage = { role: 'user', content: text };
  const content = await streamReply([...history, prompt], (piece) => void emit(conversation, 'token', piece));
  await Promise.all([
    redis.rpush(key, JSON.stringify(prompt), JSON.stringify({ role: 'assistant', content })),
    redis.expire(key, HISTORY_SECONDS),
    emit(conversation, 'done'),
  ]);
}

const worker = new Worker('prompts', answer, {
  connection: new Redis(url, { maxRetriesPerRequest: null }),
  concurrency: Number(process.env.WORKER_CONCURRENCY ?? 1000),
});
worker.on('failed', (job, error) => void emit(job?.data.conversation, 'failed', String(error)));

await worker.waitUntilReady();
process.send?.({});
