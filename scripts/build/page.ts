import { resolve } from 'node:path';
import { runTool } from './run-tool.ts';

export async function buildPage(outDir: string): Promise<void> {
  const vite = 'apps/web/node_modules/vite/bin/vite.js';
  const build = ['build', 'apps/web', '--outDir', resolve(outDir), '--logLevel', 'warn'];
  await runTool(vite, [...build, '--emptyOutDir']);
  await runTool(vite, [...build, '--config', 'apps/web/vite.widget.config.ts']);
}
