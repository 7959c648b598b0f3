import { defineConfig, type InferTools } from 'turnwire';
import { z } from 'zod';
import { findArticles } from './articles.ts';

const config = defineConfig({
  agents: {
    default: {
      async instructions({ prompt }) {
        const articles = await findArticles(prompt.text);
        console.log(`Retrieved: ${articles.map(({ title }) => title).join(', ') || 'nothing'}`);
        return `You help a tea shop's customers. Answer in plain text, from these articles alone:
          ${JSON.stringify(articles)}`;
      },
      tools: {
        // It has no `execute`, so the browser runs it.
        set_theme: {
          description: 'Makes the page light or dark',
          parameters: z.object({ theme: z.enum(['light', 'dark']) }),
          idempotent: true,
        },
      },
    },
  },
});

export default config;
export type Tools = InferTools<typeof config, 'default'>;
