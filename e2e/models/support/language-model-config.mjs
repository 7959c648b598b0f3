// AI_SDK=7 puts that version in the place of 6.
const { createAnthropic } = await import(process.env.AI_SDK === '7' ? 'ai7-anthropic' : '@ai-sdk/anthropic');

export const KEY = 'a-key-of-no-known-shape';
export const anthropicAt = (baseURL) => createAnthropic({ baseURL, apiKey: KEY });

export default {
  models: {
    claude: {
      languageModel: anthropicAt(process.env.OPENAI_BASE_URL)('claude-sonnet-4-5'),
      providerOptions: { anthropic: { thinking: { type: 'enabled', budgetTokens: 2000 } } },
    },
  },
  agents: {
    default: { tools: { updateIssueList: { execute: () => 'Updated' } } },
    cached: { cache: { seconds: 60 } },
  },
};
