import type { Attempt } from '../../reply/attempt.ts';
import { stopAt } from '../../reply/stop-at.ts';
import { ThinkTags } from '../../reply/think-tags.ts';
import type { ModelSpec } from '../../setup/model-spec.ts';
import type { Prompt } from '../../types.ts';

const NEXT_TURN = 'Human:';
const SPEAKERS = { user: 'Human', assistant: 'Bot', tool: 'Result' };
const MOST_STOPS = 4;
const MOST_HELD_BLANKS = 1000;

/** A chat as plain text, for a base model to continue. */
export function transcript({ instructions, messages, output, resume }: Prompt): string {
  const format = output && `Bot answers in JSON alone. ${output.schema ? JSON.stringify(output.schema) : ''}`;
  const preamble = [instructions, format].filter(Boolean).map((text) => `${text}\n\n`);
  const lines = messages.filter(({ text }) => text).map(({ role, text }) => `${SPEAKERS[role]}: ${text}\n`);
  const chat = preamble.join('') + lines.join('');
  // The last line of a reply that goes on is left open.
  return resume ? chat.slice(0, -1) : `${chat}Bot:`;
}

/** Servers take only so many. The rest still end the reply, in `transcriptWriter`. */
export function serverStops({ params }: Prompt): string[] {
  return [`\n${NEXT_TURN}`, ...(params.stop ?? [])].slice(0, MOST_STOPS);
}

/** Takes the model's text up to where it starts to speak for the human, without the blanks around it. */
export function transcriptWriter(
  spec: ModelSpec,
  { params, resume }: Prompt,
  attempt: Attempt,
): ReturnType<typeof stopAt> {
  let blanks = '';
  const content = new ThinkTags(
    {
      reasoning: (piece) => attempt.reasoning(piece),
      text(piece) {
        const text = resume || attempt.written.length > 0 ? blanks + piece : piece.trimStart();
        const body = text.length > MOST_HELD_BLANKS && !text.trim() ? text : text.trimEnd();
        blanks = text.slice(body.length);
        attempt.text(body);
      },
    },
    spec.startsInReasoning && !resume,
  );
  const stops = stopAt([NEXT_TURN, ...(params.stop ?? [])], attempt, (piece) => content.write(piece));
  return {
    write: stops.write,
    end() {
      stops.end();
      content.flush(attempt.isPlainAnswer);
    },
  };
}
