import { AIMessageChunk } from '@langchain/core/messages';
import { defineConfig } from 'turnwire';
import { createGraph } from './graph.ts';

export default defineConfig({
  agents: {
    default: {
      async *run({ messages, signal, step }) {
        const stream = await createGraph(step).stream({ messages }, { streamMode: 'messages', signal });
        for await (const [chunk, { langgraph_node }] of stream) {
          if (langgraph_node === 'answer') yield chunk.text;
          if (!AIMessageChunk.isInstance(chunk) || !chunk.usage_metadata) continue;
          // Each model call's tokens count toward the user's budget.
          const { input_tokens: inputTokens, output_tokens: outputTokens } = chunk.usage_metadata;
          yield { type: 'finish-step', usage: { inputTokens, outputTokens } };
        }
      },
    },
  },
});
