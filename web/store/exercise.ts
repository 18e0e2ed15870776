import type { Drawing } from "../document/edits";
import type { Reply } from "../engine/protocol";

/** An exercise that came with a drawing, and how far the student has got. */
export interface Exercise {
  readonly terms: Reply<"readExercise">;
  readonly drawingId: string;
  readonly original: Drawing;
  readonly attempts: number;
  readonly mark?: Reply<"markExercise">;
  /** Whether the answer is out of sight, with every panel that would give it away. */
  readonly hidden: boolean;
}
