import { Refusal } from '@turnwire/core/protocol';
import { SetupError } from '@turnwire/core/runtime';
import { loadSettings, parseSettings, type Settings } from '@turnwire/core/settings';
import manifest from '../../../package.json' with { type: 'json' };
import { localUrl } from './address.ts';
import { HELP, OVERVIEW } from './help.ts';

type Command = () => Promise<{ run(settings: Settings): Promise<number> }>;

// Imported on demand, so that a gateway never loads the worker's code, nor a worker the gateway's.
const COMMANDS: Record<keyof typeof HELP, Command> = {
  start: () => import('./commands/start.ts'),
  gateway: () => import('./commands/gateway.ts'),
  worker: () => import('./commands/worker.ts'),
  migrate: () => import('./commands/migrate.ts'),
  doctor: () => import('./commands/doctor.ts'),
};

async function main([name = 'help', ...args]: string[]): Promise<number> {
  const wantsHelp = args.includes('--help') || args.includes('-h');

  if (name === '--version' || name === '-v') return print(manifest.version);
  if (name === 'help' && args[0] && !wantsHelp) return main([args[0], '--help']);
  if (name === 'help' || name === '--help' || name === '-h') return print(OVERVIEW);
  if (name === 'chat') {
    const { HOST, PORT } = wantsHelp ? parseSettings({}) : loadSettings();
    const { chat } = await import('./chat/index.ts');
    return chat(args, localUrl(HOST, PORT));
  }
  if (!isCommand(name)) return misuse(`Unknown command "${name}".`, OVERVIEW);
  if (wantsHelp) return print(HELP[name]);
  if (args[0] !== undefined) {
    return misuse(`Unknown argument "${args[0]}". Settings come from the environment and .env.`, HELP[name]);
  }

  const settings = loadSettings();
  const { run } = await COMMANDS[name]();
  return run(settings);
}

function isCommand(name: string): name is keyof typeof COMMANDS {
  return Object.hasOwn(COMMANDS, name);
}

function print(text: string): number {
  console.log(text);
  return 0;
}

function misuse(fault: string, help: string): number {
  console.error(`${fault}\n\n${help}`);
  return 2;
}

const exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof SetupError || error instanceof Refusal ? error.message : error);
  return 1;
});
// The operator's config module may hold timers or sockets, so the event loop may never run dry.
process.stdout.write('', () => process.stderr.write('', () => process.exit(exitCode)));
