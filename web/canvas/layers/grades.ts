import { gradeColor, gradeTokens } from "../grades";
import { byLook } from "../looks";
import type { Painting } from "../painting";

/** A disc under each graded node. The worse the grade, the larger it is, so that colour is not all that tells. */
export function paintGrades({ surface, projection, palette, overlay, visible }: Painting): void {
  const grades = overlay?.grades?.ofNode;
  if (!grades) return;
  const { radius, room } = projection;
  const graded = byLook(visible.nodes, (i) => grades.get(i));
  for (const grade of [...gradeTokens.keys()].reverse()) {
    const size = 1.2 * radius + Math.max(2.5, 0.45 * room) * (1.7 - 0.25 * grade);
    surface.shapes(graded.get(grade) ?? [], { fill: gradeColor(palette, grade), opacity: 0.45 }, (pen, i) => {
      const { x, y } = projection.node(i);
      pen.circle(x, y, size);
    });
  }
}
