/** How a server is told to go on with the last message, which is the assistant's. */
export interface Prefill {
  messageFields?: object;
  requestFields?: object;
  /** Its answer is known to hold only what is new. */
  neverEchoes?: boolean;
}

/** For a model that reads plain text, and for llama.cpp. */
export const APPENDED: Prefill = { neverEchoes: true };

export const VLLM: Prefill = {
  requestFields: { continue_final_message: true, add_generation_prompt: false },
  neverEchoes: true,
};

const PREFIX: Prefill = { messageFields: { prefix: true } };
const PARTIAL: Prefill = { messageFields: { partial: true } };

/** `honours` matches the base URL and the model's id, where the provider documents it. `owner` matches `owned_by`. */
export const HOSTED: { honours: RegExp; owner: RegExp; prefill: Prefill }[] = [
  { honours: /^https:\/\/(api|codestral)\.mistral\.ai\//, owner: /^mistral/i, prefill: PREFIX },
  { honours: /^https:\/\/api\.deepseek\.com\/beta /, owner: /^deepseek/i, prefill: PREFIX },
  { honours: /^https:\/\/api\.moonshot\.(ai|cn)\//, owner: /^moonshot/i, prefill: PARTIAL },
  {
    honours: /^https:\/\/dashscope(-\w+)?\.aliyuncs\.com\/\S* qwen[\d.]*-(max|plus|flash|turbo|coder)/,
    owner: /^(qwen|alibaba)/i,
    prefill: PARTIAL,
  },
];

/** These name no server of their own in their list of models, which is long and slow to get. */
export const NOT_WORTH_ASKING =
  /\.(openai\.com|azure\.com|anthropic\.com|googleapis\.com|groq\.com)$|^openrouter\.ai$/;
