import { setTimeout as sleep } from 'node:timers/promises';
import { ModelError } from '../../errors/model-error.ts';
import { quotedName, readBlocks } from '../../files/file-block.ts';
import { newCallId } from '../../reply/tool-calls.ts';
import type { ChatMessage, Prompt, ToolSpec } from '../../types.ts';
import type { Provider } from '../provider.ts';
import { sampleOf, wordsOf } from './demo-json.ts';

const MS_PER_WORD = 12;
const QUOTED_CHARS = 200;
const FILLER = new Set([
  'a',
  'the',
  'of',
  'to',
  'by',
  'for',
  'get',
  'current',
  'fetch',
  'read',
  'show',
  'look',
  'up',
]);

const DISCLAIMER = 'I am Turnwire’s demo stand-in, **not a language model**';
const HOW_TO_CONNECT = `To connect a real model, put **one** of these two in \`.env\` and start again.

For OpenAI:

\`\`\`sh
OPENAI_API_KEY=your-key
\`\`\`

For Ollama, or any other compatible server:

\`\`\`sh
OPENAI_BASE_URL=http://127.0.0.1:11434/v1
MODEL=llama3.2
\`\`\`

Everything else here is real. While a reply streams, try to:

- **reload** the page, and see it go on where it was
- open a **second tab** on the same conversation
- **stop** it, or send another message to queue behind it`;

/** A stand-in that needs no server. It streams fixed text, and calls a tool that the prompt names. */
export const demoProvider: Provider = async (prompt, attempt, signal) => {
  const { messages, tools = [] } = prompt;
  const asked = messages.findLastIndex(({ role }) => role === 'user');
  const question = readBlocks(messages[asked]?.text ?? '').rest;
  const steps = messages.slice(asked + 1);
  const kept = (prompt.resume && steps.at(-1)?.text) || '';
  const tool = steps.length === 0 ? toolAskedFor(question, tools) : undefined;
  if (tool) {
    const args = sampleOf(tool.parameters, question, wordsOf(tool.name));
    attempt.calls = [{ id: newCallId(), name: tool.name, arguments: JSON.stringify(args) }];
  } else {
    const text = answer(prompt, question, steps);
    if (!text.startsWith(kept)) throw new ModelError('model_rejected', 'the text so far is not the demo’s');
    for (const word of text.slice(kept.length).split(/(?= )/)) {
      if (attempt.closed) break;
      attempt.text(word);
      await sleep(MS_PER_WORD, undefined, { signal });
    }
  }
  attempt.close();
};

function answer({ output, tools = [], messages }: Prompt, question: string, steps: ChatMessage[]): string {
  if (output) return JSON.stringify(output.schema ? sampleOf(output.schema, question) : { demo: question });
  const results = steps
    .filter(({ role }) => role === 'tool')
    .map(({ text }) => `\`\`\`json\n${text}\n\`\`\``);
  if (results.length > 0)
    return `The tool answered:\n\n${results.join('\n\n')}\n\n${DISCLAIMER}, so I can only repeat it.`;

  const turn = messages.filter(({ role }) => role === 'user').length;
  const quote = question.slice(0, QUOTED_CHARS).toWellFormed().replace(/\s+/g, ' ');
  const names = tools.map(({ name }) => `\`${name}\``).join(', ');
  return [
    `${DISCLAIMER}, so I cannot answer. ${turn > 1 ? `I was given ${turn} of your messages, and the last is:` : 'You wrote:'}`,
    `> ${quote}${question.length > QUOTED_CHARS ? '…' : ''}`,
    ...filesGiven(messages),
    HOW_TO_CONNECT,
    ...(names ? [`Use the words of a tool’s name and I will call it: ${names}.`] : []),
  ].join('\n\n');
}

function filesGiven(messages: ChatMessage[]): string[] {
  const { text = '', media = [] } = messages.findLast((message) => message.role === 'user') ?? {};
  const lines = [
    ...media.map(({ file, data }) => `${quotedName(file)}: ${file.media_type}, ${data.length} bytes`),
    ...readBlocks(text).blocks.map(
      ({ name, content }) =>
        `${name}: ${content.length} characters, starting ${JSON.stringify(content.slice(0, QUOTED_CHARS / 2))}`,
    ),
  ];
  // Indented, so that Markdown shows names as they are.
  return lines.length > 0 ? ['With it came:', lines.map((line) => `    ${line}`).join('\n')] : [];
}

/** The tool whose telling words are all in the question; of several, the one with the most. */
function toolAskedFor(question: string, tools: ToolSpec[]): ToolSpec | undefined {
  const said = new Set(wordsOf(question).map(singular));
  const matches = tools
    .map((tool) => ({ tool, words: wordsOf(tool.name).filter((word) => !FILLER.has(word)) }))
    .filter(({ words }) => words.length > 0 && words.every((word) => said.has(singular(word))));
  return matches.sort((a, b) => b.words.length - a.words.length)[0]?.tool;
}

function singular(word: string): string {
  return word.replace(/s$/, '');
}
