/** What the scheduler holds of a running turn. It aborts with one of the reasons in endings.ts. */
export class TurnControl extends AbortController {
  /** Whether another worker could go on from here, and no reader would notice. */
  isMovable?: () => boolean;
}
