import { plainUsage, type Usage } from '@turnwire/core/protocol';
import { usageFrom } from '../../models/ai-sdk/translate.ts';
import type { UsageSink } from '../../models/sinks.ts';
import { MOST_COUNTED_TOKENS } from '../../models/usage/request-usage.ts';
import { countTokens } from '../../models/usage/tokens.ts';
import type { Part } from './parts.ts';

/** Charges what an agent reports, and an estimate for each of its model calls that reports nothing. */
export class RunTab {
  /** Since usage was last reported. */
  private written = '';
  private steps = 0;
  private isOpen = false;
  /** A stream's total repeats what its steps have reported. */
  private haveStepsReported = false;

  constructor(
    private readonly tab: UsageSink,
    private readonly input: Usage,
  ) {
    this.open();
  }

  wrote(piece: string): void {
    if (this.isOpen) this.written += piece;
  }

  stepStarted(): void {
    this.steps++;
    this.open();
  }

  stepFinished(part: Part): void {
    if (this.report(part)) this.haveStepsReported = true;
  }

  finished(part: Part): void {
    if (!this.haveStepsReported) this.report(part);
    this.haveStepsReported = false;
  }

  async close(): Promise<void> {
    if (!this.isOpen) return;
    const output = await countTokens([this.written], MOST_COUNTED_TOKENS);
    const input = this.input.input_tokens * Math.max(this.steps, 1);
    this.tab.closed({ ...plainUsage(input, output), estimated: true });
  }

  private open(): void {
    if (!this.isOpen) this.tab.opened(this.input);
    this.isOpen = true;
  }

  private report(part: Part): boolean {
    const usage = usageFrom(part.totalUsage ?? part.usage ?? undefined);
    if (!usage) return false;
    this.open();
    this.tab.closed(usage);
    [this.written, this.steps, this.isOpen] = ['', 0, false];
    return true;
  }
}
