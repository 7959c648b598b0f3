/** A fault that the operator must mend. The command prints its message alone, without a stack. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}
