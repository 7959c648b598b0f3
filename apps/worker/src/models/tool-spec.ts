// Apart from types.ts, because the package's public types reach this one, and must not reach the providers.
export interface ToolSpec {
  name: string;
  description?: string;
  parameters: Record<string, unknown>;
}
