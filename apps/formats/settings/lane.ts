import type { WamAutomationEvent, WamParameterInfo } from '@webaudiomodules/api';

/** Time as a share of the source's length, and a WAM normalized value. Both run from 0 to 1. */
export type LanePoint = readonly [time: number, level: number];

/** Automation of one parameter: straight lines through points in time order, flat beyond the ends. */
export interface Lane {
  readonly parameter: string;
  readonly points: readonly LanePoint[];
}

const MIN_STEP_SECONDS = 0.01;
/** Far finer than anyone can draw, yet few enough that a long file's lanes fit a plugin's event queue. */
const MAX_STEPS = 20000;

export function levelAt(points: readonly LanePoint[], time: number): number {
  const next = points.findIndex(([pointTime]) => pointTime > time);
  if (next <= 0) return (next === 0 ? points[0] : points[points.length - 1])[1];
  const [[time0, level0], [time1, level1]] = [points[next - 1], points[next]];
  return level0 + ((level1 - level0) * (time - time0)) / (time1 - time0);
}

/** Replaces the points between the times `from` and `to` with `point`. */
export function withPoint(
  points: readonly LanePoint[],
  point: LanePoint,
  from: number,
  to: number,
): LanePoint[] {
  const [time, level] = point.map((share) => Math.round(1000 * share) / 1000);
  const kept = points.filter(([other]) => other !== time && (other <= from || other >= to));
  return [...kept, [time, level] as const].sort((a, b) => a[0] - b[0]);
}

/** Does the work of `info.denormalize`, because other makers' info often arrives without its methods. */
export function plainValue(info: WamParameterInfo, level: number): number {
  const { minValue = 0, maxValue = 1, exponent = 0, discreteStep } = info;
  const offset = (maxValue - minValue) * level ** (1.5 ** exponent);
  return minValue + (discreteStep ? Math.round(offset / discreteStep) * discreteStep : offset);
}

export function levelOf(
  { minValue = 0, maxValue = 1, exponent = 0 }: WamParameterInfo,
  value: number,
): number {
  return ((value - minValue) / (maxValue - minValue) || 0) ** (1.5 ** -exponent);
}

/** A span of time within one pass through the source. */
export interface LaneSpan {
  /** The context time at which the pass began. */
  readonly passStartTime: number;
  readonly lengthSeconds: number;
  readonly fromSeconds: number;
  readonly toSeconds: number;
}

/** Gives one event at the start of the span, and one at each step where the value changes. */
export function laneEvents(
  lane: Lane,
  info: WamParameterInfo | undefined,
  span: LaneSpan,
): WamAutomationEvent[] {
  // A plugin may drop a parameter while it plays.
  if (!info) return [];
  const { passStartTime, lengthSeconds, fromSeconds, toSeconds } = span;
  const stepSeconds = Math.max(MIN_STEP_SECONDS, lengthSeconds / MAX_STEPS);
  const events: WamAutomationEvent[] = [];
  for (let step = Math.floor(fromSeconds / stepSeconds); step * stepSeconds < toSeconds; step++) {
    const value = plainValue(info, levelAt(lane.points, (step * stepSeconds) / lengthSeconds));
    if (value === events.at(-1)?.data.value) continue;
    const time = passStartTime + Math.max(step * stepSeconds, fromSeconds);
    events.push({
      type: 'wam-automation',
      time,
      data: { id: lane.parameter, value, normalized: false },
    });
  }
  return events;
}
