// Apart from types.ts, because the package's public types reach this one, and must not reach the providers.
export interface ToolSpec {
  name: string;
  description?: string;
  parameters: Record<string, unknown>;
}

/** A tool that the provider runs, in that provider's own form. */
export type HostedTool = { type: string } & Record<string, unknown>;
