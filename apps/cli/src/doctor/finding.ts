/** One line of doctor's report. */
export interface Finding {
  name: string;
  ok: boolean;
  warning?: boolean;
  detail: string;
  fix?: string;
}
