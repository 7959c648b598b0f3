import { type Message, type Reply, TurnwireError } from '@turnwire/client';
import { namesOf } from './attachments.ts';
import { showFootnotes, showTokens } from './footnotes.ts';
import { saveImages } from './images.ts';
import type { Screen } from './screen.ts';
import type { Terminal } from './terminal.ts';
import { ToolCalls } from './tool-calls.ts';
import { explainWaits } from './waits.ts';

export const EXIT = { answered: 0, failed: 1, usage: 2, stopped: 130 } as const;

/** Shows a reply to its end, and returns the exit code that it deserves. An old reply's images are only named. */
export async function showTurn(terminal: Terminal, reply: Reply, isOld = false): Promise<number> {
  const code = await showText(terminal, reply);
  const { message } = reply;
  if (!message) return code;
  showFootnotes(terminal, message);
  if (isOld) for (const name of namesOf(message.files)) terminal.screen.note(name, 'cyan');
  const areSaved = isOld || (await saveImages(terminal, message.files));
  if (!isOld) showTokens(terminal, message);
  return areSaved ? code : EXIT.failed;
}

/** A turn of the interactive chat. What is typed meanwhile waits for the next prompt. */
export async function watchTurn(terminal: Terminal, reply: Reply, isOld = false): Promise<void> {
  terminal.keyboard.hold(true);
  await showTurn(terminal, reply, isOld).finally(() => terminal.keyboard.hold(false));
  terminal.screen.note('');
}

async function showText(terminal: Terminal, reply: Reply): Promise<number> {
  const { chat, screen } = terminal;
  const calls = new ToolCalls(terminal);
  const waits = explainWaits(terminal, reply);
  let interrupts = 0;
  const interrupt = (): void => {
    calls.stopAsking();
    // The second Ctrl-C is the way out while the gateway cannot be told.
    if (++interrupts > 1) chat.close();
    else reply.cancel().catch(() => chat.close());
  };
  process.on('SIGINT', interrupt);

  try {
    await stream(reply, screen, calls);
    const message = await reply.finished;
    screen.finish(finalText(message));
    if (message.finish_reason === 'length')
      screen.note('The reply was cut off at its length limit.', 'yellow');
    if (message.status !== 'cancelled') return EXIT.answered;
    screen.note('Stopped.');
    return EXIT.stopped;
  } catch (error) {
    if (!(error instanceof TurnwireError)) throw error;
    screen.finish(reply.message?.text ?? '');
    if (error === chat.getState().error) throw error;
    if (error.code === 'closed') return interrupts > 0 ? EXIT.stopped : EXIT.failed;
    screen.note(`${error.message} (${error.code})`, 'red');
    return EXIT.failed;
  } finally {
    process.off('SIGINT', interrupt);
    calls.stopAsking();
    waits.stop();
  }
}

async function stream(reply: Reply, screen: Screen, calls: ToolCalls): Promise<void> {
  let thought = '';
  for await (const { message, delta, restarted } of reply) {
    const { text, reasoning = '', tool_calls = [] } = message;
    if (restarted && process.stdout.isTTY)
      screen.note('The reply was interrupted, and starts again.', 'yellow');
    screen.reasoning(reasoning.startsWith(thought) ? reasoning.slice(thought.length) : reasoning);
    thought = reasoning;

    // One update may hold text from both sides of a tool call.
    const start = text.length - delta.length;
    const lastCall = Math.max(start, tool_calls.at(-1)?.text_offset ?? 0);
    screen.text(text.slice(start, lastCall));
    calls.update(tool_calls);
    screen.text(text.slice(lastCall));
  }
}

/** A program that reads a structured reply wants the validated value, without any text around it. */
function finalText({ text, output }: Message): string {
  return output === undefined ? text : JSON.stringify(output);
}
