import { relative, resolve } from 'node:path';
import { findConfigFiles, type Settings } from '@turnwire/core/settings';
import type { WorkerService } from '@turnwire/worker';
import { localUrl } from './address.ts';
import { invocation, shellWord } from './invocation.ts';
import { packagePath } from './package-path.ts';

/** What `turnwire start` prints once it is ready: the address, and what to try. */
export function banner(
  gatewayUrl: string,
  settings: Settings,
  defaultModel: WorkerService['defaultModel'],
): string {
  const url = localUrl(settings.HOST, Number(new URL(gatewayUrl).port || 80));
  const { turnwire, start } = invocation();
  const hasConfig = findConfigFiles(settings.TURNWIRE_CONFIG).length > 0;
  const example = shellWord(relative('.', packagePath('examples/turnwire.config.mjs')));
  const hasLogin = Boolean(settings.JWT_JWKS_URL || settings.JWT_SECRET);
  const adminHeader = settings.ADMIN_KEY ? ' -H "Authorization: Bearer $ADMIN_KEY"' : '';
  const token = settings.ADMIN_KEY || hasLogin ? ' --token TOKEN' : '';

  const rows = [
    settings.WEB_UI && `Chat in a browser    ${url}`,
    `Chat in a terminal   ${turnwire} chat --url ${url}${token}`,
    !hasLogin && `Get a token          curl -X POST${adminHeader} '${url}/token?name=Ada'`,
    `Read the API         ${url}/docs`,
    !hasConfig && `Try tools            TURNWIRE_CONFIG=${example} ${start}`,
  ];
  const notes = [
    whoAnswers(defaultModel, turnwire),
    !settings.REDIS_URL && `A private Redis keeps the history in ${resolve(settings.DATA_DIR)}.`,
    'Ctrl-C stops.',
  ];
  const lines = [`Turnwire is ready at ${url}`, '', ...rows.map((row) => row && `  ${row}`), '', ...notes];
  return `\n${lines.filter((line) => line !== false).join('\n')}\n`;
}

function whoAnswers(spec: WorkerService['defaultModel'], turnwire: string): string {
  if (!spec) return 'Your own agent answers.';
  return spec.api === 'demo'
    ? 'A stand-in answers until you set OPENAI_API_KEY, or OPENAI_BASE_URL and MODEL, in .env. Its name is demo.'
    : `The model is ${spec.model} at ${spec.baseURL}. To try it, run: ${turnwire} doctor`;
}
