import { openai } from '@ai-sdk/openai';
import { stepCountIs, streamText, tool } from 'ai';
import { defineConfig, type RunContext } from 'turnwire';
import { z } from 'zod';

const { OPENAI_API_KEY, MODEL = 'gpt-5.4-mini' } = process.env;

/** Your booking service goes here. Given the key, it can tell a repeated request from a new one. */
async function bookTable(day: string, people: number, idempotencyKey: string) {
  console.log(`Booked a table for ${people} on ${day}`);
  return { reference: idempotencyKey.slice(-6) };
}

function run({ messages, signal, step }: RunContext) {
  if (!OPENAI_API_KEY) return 'The agent is running, but has no model. Set `OPENAI_API_KEY` in `.env`.';

  // Text, reasoning, tool calls and usage all reach the user from this result.
  return streamText({
    model: openai.chat(MODEL),
    system: `You take a restaurant's bookings. Today is ${new Date().toDateString()}.`,
    messages,
    abortSignal: signal,
    stopWhen: stepCountIs(5),
    tools: {
      book_table: tool({
        description: 'Books a table',
        inputSchema: z.object({ day: z.iso.date(), people: z.int().min(1) }),
        // After a crash the model is asked again. If it wants the same table, `step` has the stored booking.
        execute: ({ day, people }) =>
          step(`book ${day} for ${people}`, ({ idempotencyKey }) => bookTable(day, people, idempotencyKey)),
      }),
    },
  });
}

export default defineConfig({ agents: { default: { run } } });
