// Starts workerd, and tells the parent process where it listens.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import workerd from 'workerd';

const config = fileURLToPath(new URL('cloudflare.capnp', import.meta.url));
const child = spawn(workerd.default, ['serve', config, '--directory-path=storage=.', '--control-fd=3'], {
  stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
});
child.on('exit', (code) => process.exit(code ?? 1));
process.on('exit', () => child.kill('SIGKILL'));

const [listening] = await once(child.stdio[3], 'data');
process.send({ url: `http://127.0.0.1:${JSON.parse(listening).port}` });
