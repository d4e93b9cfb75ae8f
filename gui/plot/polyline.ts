import type { Point } from './curve.ts';

/**
 * Drops the points that lie within `tolerance` of a straight line between their neighbours. Stroking
 * costs in proportion to the number of segments, and most of a response curve is nearly straight.
 */
export function simplify(points: readonly Point[], tolerance: number): Point[] {
  const kept = points.slice(0, 1);
  // The slopes from the last kept point that pass close enough to every point since.
  let minSlope = -Infinity;
  let maxSlope = Infinity;
  for (let i = 1; i < points.length; i++) {
    const previous = points[i - 1];
    const point = points[i];
    let anchor = kept[kept.length - 1];
    const slope = (point[1] - anchor[1]) / (point[0] - anchor[0]);
    const goesRight = point[0] > previous[0];
    if (anchor !== previous && !(goesRight && slope >= minSlope && slope <= maxSlope)) {
      kept.push((anchor = previous));
      minSlope = -Infinity;
      maxSlope = Infinity;
    }
    if (goesRight) {
      const run = point[0] - anchor[0];
      minSlope = Math.max(minSlope, (point[1] - tolerance - anchor[1]) / run);
      maxSlope = Math.min(maxSlope, (point[1] + tolerance - anchor[1]) / run);
    }
    if (!goesRight || i === points.length - 1) kept.push(point);
  }
  return kept;
}
