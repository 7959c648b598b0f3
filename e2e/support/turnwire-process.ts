import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

/** `undefined` removes a setting that would otherwise be given. */
export type Env = Record<string, string | number | boolean | undefined>;

export interface TurnwireProcess {
  pid: number;
  /** All that it has written so far, to either stream. */
  readonly logs: string;
  /** Resolves with its addresses once it serves; rejects with its output if it ends first. */
  ready: Promise<{ url: string; opsUrl: string }>;
  /** Resolves with the exit code, or with the signal that ended it. */
  exited: Promise<number | NodeJS.Signals>;
  kill(signal?: NodeJS.Signals): void;
}

const BIN = fileURLToPath(new URL('../../bin/turnwire.js', import.meta.url));

// Even a test run that is killed leaves nothing behind.
const END_WITH_PARENT = 'data:text/javascript,process.on("disconnect",()=>process.exit(1))';

/** Runs the built command. Of the caller's environment it gets only what finds programs and the cache. */
export function runTurnwire(
  args: string[],
  cwd: string,
  env: Env = {},
  bin = BIN,
  nodeArgs: string[] = [],
  execPath = process.execPath,
): TurnwireProcess {
  const { PATH, HOME, XDG_CACHE_HOME } = process.env;
  const child = fork(bin, args, {
    cwd,
    env: { PATH, HOME, XDG_CACHE_HOME, ...env } as NodeJS.ProcessEnv,
    execPath,
    execArgv: ['--import', END_WITH_PARENT, ...nodeArgs],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    // A process group of its own, which a test can signal as a terminal does.
    detached: true,
  });
  return observe(child, `turnwire ${args.join(' ')}`);
}

function observe(child: ChildProcess, name: string): TurnwireProcess {
  let logs = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text) => {
      logs += text;
    });
  }
  const exited = once(child, 'close').then(([code, signal]) => code ?? signal);
  const ready: TurnwireProcess['ready'] = new Promise((resolve, reject) => {
    child.once('message', resolve);
    void exited.then((code) => reject(new Error(`${name} ended with ${code}:\n${logs}`)));
  });
  ready.catch(() => {});

  return {
    pid: child.pid as number,
    get logs() {
      return logs;
    },
    ready,
    exited,
    kill: (signal = 'SIGTERM') => void child.kill(signal),
  };
}
