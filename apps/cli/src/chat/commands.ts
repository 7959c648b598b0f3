const LEAVE = /^\/?(exit|quit)$/i;
const SLASHED = /^\/([a-z]+|\?)$/i;

export const COMMANDS_HELP = `/new     Start a new conversation
/retry   Ask the last prompt again, and replace its reply
/help    Show this list
exit     Leave; so does Ctrl-D
Ctrl-C stops a reply. To send one of these words as a prompt, type a space before it.`;

/** A command is a word alone on its line, so that "/etc/hosts is empty" and "exit codes?" are prompts. */
export function commandIn(line: string): string | undefined {
  const word = line.trimEnd();
  return LEAVE.test(word) ? 'exit' : SLASHED.exec(word)?.[1]?.toLowerCase();
}
