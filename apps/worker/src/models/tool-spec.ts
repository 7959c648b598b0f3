// Apart from types.ts, because the package's public types reach this one, and must not reach the providers.
export interface ToolSpec {
  name: string;
  description?: string;
  parameters: Record<string, unknown>;
  strict?: true;
}

/** A tool that the provider runs, in that provider's own form. */
export type HostedTool = { type: string } & Record<string, unknown>;

/** Whether it is in the AI SDK's form, as `anthropic.tools.webSearch_20250305()` is. */
export function isSdkHostedTool({ type }: HostedTool): boolean {
  return type === 'provider' || type === 'provider-defined';
}
