import type { Endpoint } from '../../http/endpoint.ts';
import { finishReason } from '../../reply/judge.ts';
import type { Prompt } from '../../types.ts';
import { reportedUsage } from '../../usage/reported-usage.ts';
import { estimateTokens } from '../../usage/tokens.ts';
import type { Provider } from '../provider.ts';
import { serverStops, transcript, transcriptWriter } from './transcript.ts';

interface Event {
  token?: { text: string; special?: boolean };
  generated_text?: string | null;
  details?: { finish_reason?: string; generated_tokens?: number; input_length?: number } | null;
}

/** Hugging Face's text-generation format, for base models. It has no `[DONE]`: `generated_text` is the end. */
export function textGenerationProvider(endpoint: Endpoint): Provider {
  return async (prompt, attempt, signal) => {
    const writer = transcriptWriter(endpoint.spec, prompt, attempt);
    const request = { inputs: transcript(prompt), parameters: parameters(prompt) };
    const read = (event: Event): void => {
      const { token, generated_text, details } = event;
      const last = typeof generated_text === 'string';
      if (!token) writer.write(generated_text ?? '', last);
      else if (!token.special) writer.write(token.text, last);
      if (!last) return;
      // Older servers do not count the input.
      attempt.usage = reportedUsage(
        details?.input_length ?? estimateTokens(request.inputs),
        details?.generated_tokens,
      );
      if (attempt.usage && details?.input_length === undefined) attempt.usage.estimated = true;
      attempt.finish(finishReason(details?.finish_reason ?? 'stop'));
      attempt.close();
    };
    await endpoint.stream('/generate_stream', request, attempt, signal, { read });
    writer.end();
  };
}

/** The server refuses a temperature of 0 and a top_p of 0 or 1, so their meaning is put another way. */
function parameters(prompt: Prompt): object {
  const { maxOutputTokens, temperature, topP, frequencyPenalty, seed } = prompt.params;
  const greedy = temperature === 0 || topP === 0;
  const sampling = {
    do_sample: temperature ? true : undefined,
    temperature,
    top_p: topP === 1 ? undefined : topP,
  };
  return {
    ...(greedy ? { do_sample: false } : sampling),
    max_new_tokens: maxOutputTokens,
    frequency_penalty: frequencyPenalty,
    seed,
    stop: serverStops(prompt),
    return_full_text: false,
    details: true,
  };
}
