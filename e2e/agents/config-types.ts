// Nothing runs this file: e2e/examples/snippets.test.ts compiles it against the packed types.
import { anthropic } from '@ai-sdk/anthropic';
import type { ChatOpenAI } from '@langchain/openai';
import * as ai6 from 'ai';
import * as ai7 from 'ai7';
import { defineConfig, defineTool, type InferTools } from 'turnwire';
import type { TurnwireChatTransport, TurnwireUIMessage } from 'turnwire/ai-sdk';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

declare const langChain: ChatOpenAI;
const model = anthropic('claude');
const city = z.object({ city: z.string() });

const config = defineConfig({
  models: { claude: { languageModel: model, fallback: ['default'] } },
  agents: {
    support: {
      instructions: async ({ prompt, context, owner }) => `${prompt.text} ${context.page} ${owner.name}`,
      tools: {
        locate: { description: 'Where the user is' },
        inline: { parameters: city, execute: (args, { owner }) => `${args.city} ${owner.id}` },
        defined: defineTool({
          parameters: z.object({ euros: z.number().default(1) }),
          needsApproval: ({ euros }) => euros > 100,
          execute: async ({ euros }) => ({ euros }),
        }),
        pick: defineTool({
          parameters: { type: 'object', properties: { n: { type: 'integer' } }, required: ['n'] },
        }),
        six: ai6.tool({ inputSchema: city, execute: async ({ city }) => city.length }),
        seven: ai7.tool({ inputSchema: city, execute: async ({ city }) => city.length }),
        client: ai6.tool({ inputSchema: city, outputSchema: z.boolean() }),
      },
      mcpServers: {
        crm: {
          url: 'https://crm.example.com',
          headers: ({ owner }) => ({ 'x-user': owner.id }),
          needsApproval: (name, args) => name === 'delete' && args.all,
        },
      },
    },
    mine: {
      async *run({ prompt, step }) {
        const order = await step('book', async () => prompt.text.length);
        yield `Booked ${order.toFixed()}.`;
        yield { type: 'source-url', url: 'https://example.com' };
      },
    },
    six: { run: ({ messages, signal }) => ai6.streamText({ model, messages, abortSignal: signal }) },
    seven: { run: async ({ messages }) => ai7.streamText({ model, messages }).toUIMessageStream() },
    lang: { run: async ({ messages }) => (await langChain.invoke(messages)).text },
  },
});

type Tools = InferTools<typeof config, 'support'>;
expectTypeOf<Tools['locate']>().toEqualTypeOf<{ input: Record<string, unknown>; output: unknown }>();
expectTypeOf<Tools['inline']>().toEqualTypeOf<{ input: { city: string }; output: string }>();
expectTypeOf<Tools['defined']>().toEqualTypeOf<{ input: { euros?: number }; output: { euros: number } }>();
expectTypeOf<Tools['pick']['input']['n']>().toEqualTypeOf<number>();
expectTypeOf<Tools['six']>().toEqualTypeOf<{ input: { city: string }; output: number }>();
expectTypeOf<Tools['seven']>().toEqualTypeOf<{ input: { city: string }; output: number }>();
expectTypeOf<Tools['client']>().toEqualTypeOf<{ input: { city: string }; output: boolean }>();

type Shown = TurnwireUIMessage<Tools>;
declare const transport: TurnwireChatTransport<Shown>;
expectTypeOf((await transport.loadMessages('id')).messages).toEqualTypeOf<Shown[]>();

// @ts-expect-error: a mistyped field
defineConfig({ agents: { poet: { model: 'a', instrutions: '' } } });

// With nothing but functions that take their types from it, TypeScript infers in a second pass.
const lean = defineConfig({ agents: { a: { tools: { who: { execute: (_args, { owner }) => owner.id } } } } });
expectTypeOf<InferTools<typeof lean>['who']['output']>().toEqualTypeOf<string>();
