import { createInterface, type Interface, type Key } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';

const CTRL_C = '\x03';
const MARK_PASTES = '\x1b[?2004h';
const UNMARK_PASTES = '\x1b[?2004l';

/** Reads the terminal. Ctrl-C is the process's SIGINT, except at the chat's own prompt. */
export class Keyboard {
  readonly #history: string[] = [];
  #holding = false;
  #typedAhead = '';

  /** Resolves to undefined when the user leaves, and to null when they discard the line. A paste of several lines is one prompt. */
  readPrompt(label: string): Promise<string | null | undefined> {
    const line = this.#open(label, this.#history);
    const lines: string[] = [];
    let pasting = false;
    let prompt: string | null | undefined;
    const watchPastes = (_: string, key?: Key): void => {
      if (key?.name?.startsWith('paste-')) pasting = key.name === 'paste-start';
    };
    process.stdin.on('keypress', watchPastes);
    process.stderr.write(MARK_PASTES);

    return new Promise((resolve) => {
      line.on('line', (text) => {
        lines.push(text);
        if (pasting) return line.setPrompt('');
        prompt = lines.join('\n');
        line.close();
      });
      line.on('SIGINT', () => {
        if (line.line || lines.length > 0) prompt = null;
        line.close();
      });
      line.on('close', () => {
        process.stdin.off('keypress', watchPastes);
        process.stderr.write(prompt ? UNMARK_PASTES : `${UNMARK_PASTES}\n`);
        resolve(prompt);
      });
      line.write(this.#typedAhead);
      this.#typedAhead = '';
    });
  }

  /** Resolves to undefined where `signal` aborts first. Keys typed before the question do not answer it. */
  confirm(label: string, signal: AbortSignal): Promise<boolean | undefined> {
    const wasHolding = this.#holding;
    this.hold(false);
    const line = this.#open(label, [], signal);
    let answer: boolean | undefined;
    return new Promise((resolve) => {
      line.on('line', (text) => {
        answer = /^y(es)?$/i.test(text.trim());
        line.close();
      });
      line.on('SIGINT', () => process.emit('SIGINT'));
      line.on('close', () => {
        if (answer === undefined) process.stderr.write('\n');
        this.hold(wasHolding);
        resolve(signal.aborted ? undefined : (answer ?? false));
      });
    });
  }

  /** While held, keys do not echo into the reply. They turn up at the next prompt. */
  hold(holding: boolean): void {
    if (holding === this.#holding) return;
    this.#holding = holding;
    process.stdin.setRawMode(holding);
    if (holding) process.stdin.on('data', this.#keep).resume();
    else process.stdin.off('data', this.#keep).pause();
  }

  readonly #keep = (chunk: Buffer): void => {
    if (chunk.includes(CTRL_C)) process.emit('SIGINT');
    for (const character of stripVTControlCharacters(String(chunk)).replace(/[\r\n\t]+/g, ' ')) {
      if (character === '\x7f') this.#typedAhead = this.#typedAhead.replace(/.$/u, '');
      else if (character >= ' ') this.#typedAhead += character;
    }
  };

  #open(prompt: string, history: string[], signal?: AbortSignal): Interface {
    const { stdin: input, stderr: output } = process;
    const line = createInterface({ input, output, prompt, history, signal, terminal: true });
    line.prompt();
    return line;
  }
}
