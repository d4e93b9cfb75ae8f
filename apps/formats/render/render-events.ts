/** The events of a render. The rack and the command both play them, and so give the same samples. */
import type { WamAutomationEvent, WamParameterInfo, WamTransportEvent } from '@webaudiomodules/api';
import { type Lane, laneEvents } from '../settings/lane.ts';
import type { BareState, RackSettings } from '../settings/settings.ts';

const BEATS_PER_BAR = 4;

/** The part of a source that is rendered. The render's time 0 is its start. */
export interface Excerpt {
  readonly sampleRateHz: number;
  readonly sourceFrames: number;
  readonly startFrame: number;
  readonly endFrame: number;
}

export interface AutomatedUnit {
  readonly lanes: readonly Lane[];
  readonly parameters: ReadonlyMap<string, WamParameterInfo>;
  readonly latencyFrames: number;
}

export interface RenderEvents {
  readonly transport: WamTransportEvent;
  /** One list for each unit, with the events of each lane in turn. */
  readonly automation: WamAutomationEvent[][];
  /** The chain's total latency, which the caller removes from the start of the result. */
  readonly latencyFrames: number;
}

/** A transport event that puts the start of the source, which is bar 0, at `passStartTime`. */
export function transportEvent(
  tempo: number,
  passStartTime: number,
  time: number,
  playing: boolean,
): WamTransportEvent {
  const barSeconds = (60 * BEATS_PER_BAR) / tempo;
  const currentBar = Math.floor((time - passStartTime) / barSeconds);
  const currentBarStarted = passStartTime + currentBar * barSeconds;
  const signature = { timeSigNumerator: BEATS_PER_BAR, timeSigDenominator: 4 };
  const data = { currentBar, currentBarStarted, tempo, ...signature, playing };
  return { type: 'wam-transport', time, data };
}

export function renderEventsOf(
  units: readonly AutomatedUnit[],
  tempoBpm: number,
  excerpt: Excerpt,
): RenderEvents {
  const { sampleRateHz, sourceFrames, startFrame, endFrame } = excerpt;
  let latencyFrames = 0;
  const automation = units.map((unit) => {
    // A lane follows the source, and the source reaches each unit delayed by the units before it.
    const stretch = {
      passStartTime: (latencyFrames - startFrame) / sampleRateHz,
      lengthSeconds: sourceFrames / sampleRateHz,
      fromSeconds: startFrame / sampleRateHz,
      toSeconds: endFrame / sampleRateHz,
    };
    latencyFrames += unit.latencyFrames;
    return unit.lanes.flatMap((lane) =>
      laneEvents(lane, unit.parameters.get(lane.parameter), stretch),
    );
  });
  const transport = transportEvent(tempoBpm, 0 - startFrame / sampleRateHz, 0, true);
  return { transport, automation, latencyFrames };
}

/** A frozen reverb's sound is not saved in its state, so a render that starts frozen has none. */
export function freezeWarning({ chain }: RackSettings): string | undefined {
  const startsFrozen = chain.some(({ state, lanes = [] }) => {
    const freeze = (state as BareState | undefined)?.parameterValues?.freeze as { value?: number };
    return freeze?.value && lanes.every(({ parameter }) => parameter !== 'freeze');
  });
  return startsFrozen
    ? 'Freeze was on from the start, so that effect took in no sound. Switch it on with a lane instead.'
    : undefined;
}
