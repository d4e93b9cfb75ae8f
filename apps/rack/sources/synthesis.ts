/** The built-in material. Its noise is seeded, so every visit and every export has the same samples. */
import { noiseFrom } from '../../formats/seeded-noise.ts';

export type Channels = Float32Array<ArrayBuffer>[];
type Voice = (seconds: number) => number;

export const SYNTHESIS_RATE_HZ = 48000;
const TURN = 2 * Math.PI;
/** 120 beats a minute. */
const EIGHTH_SECONDS = 0.25;

const hzOf = (midiNote: number): number => 440 * 2 ** ((midiNote - 69) / 12);
const silence = (seconds: number): Float32Array<ArrayBuffer> =>
  new Float32Array(seconds * SYNTHESIS_RATE_HZ);

/** Adds a voice, fading out its last 20 ms. Sound past the end wraps round, for a seamless loop. */
function play(
  track: Float32Array,
  startSeconds: number,
  lengthSeconds: number,
  voice: Voice,
): void {
  const start = Math.round(startSeconds * SYNTHESIS_RATE_HZ);
  for (let frame = 0; frame < lengthSeconds * SYNTHESIS_RATE_HZ; frame++) {
    const seconds = frame / SYNTHESIS_RATE_HZ;
    track[(start + frame) % track.length] +=
      voice(seconds) * Math.min((lengthSeconds - seconds) / 0.02, 1);
  }
}

function withPeak(peak: number, ...channels: Channels): Channels {
  const largest = Math.max(
    ...channels.map((samples) => samples.reduce((a, b) => Math.max(a, Math.abs(b)), 0)),
  );
  return channels.map((samples) => samples.map((sample) => (sample * peak) / largest));
}

/** A stiff string's decaying partials, through a pickup that resonates near 3.5 kHz. */
function pluckedString(midiNote: number, lengthSeconds: number): Voice {
  const samples = new Float64Array(lengthSeconds * SYNTHESIS_RATE_HZ);
  for (let order = 1; order <= 7000 / hzOf(midiNote); order++) {
    const hz = order * hzOf(midiNote) * Math.sqrt(1 + 3e-5 * order ** 2);
    const pickup = 1 / Math.hypot(1 - (hz / 3500) ** 2, hz / 7000);
    const size =
      (Math.sin(Math.PI * order * 0.17) * Math.sin(Math.PI * order * 0.12) * pickup) / order;
    const radius = Math.exp(-(1.2 + hz / 600) / SYNTHESIS_RATE_HZ);
    addPartial(samples, size, radius, (TURN * hz) / SYNTHESIS_RATE_HZ);
  }
  return (seconds) => samples[Math.round(seconds * SYNTHESIS_RATE_HZ)];
}

/** Adds a decaying sine. A recursion is quicker than Math.sin, and the page waits for the result. */
function addPartial(samples: Float64Array, size: number, radius: number, angle: number): void {
  const a1 = 2 * radius * Math.cos(angle);
  const a2 = radius ** 2;
  let last = 0;
  let next = size * Math.sin(angle);
  for (let frame = 0; frame < samples.length; frame++) {
    samples[frame] += last;
    const coming = a1 * next - a2 * last;
    last = next;
    next = coming;
  }
}

export function guitar(): Channels {
  const track = silence(8);
  // Each entry is a start and a length in eighth notes, then MIDI note numbers.
  // prettier-ignore
  const score = [
    [0, 3, 40, 47, 52], [3, 3, 43, 50, 55], [6, 4, 45, 52, 57], [10, 1, 62], [11, 1, 64], [12, 1, 67],
    [13, 3, 64], [16, 3, 40, 47, 52], [19, 2, 43, 50, 55], [21, 1, 59], [22, 1, 57], [23, 1, 55],
    [24, 7, 40, 47, 52, 55, 59, 64],
  ];
  const strings: Record<number, Voice> = {};
  const longestSeconds = (note: number): number =>
    EIGHTH_SECONDS *
    Math.max(...score.map(([, length, ...notes]) => (notes.includes(note) ? length : 0)));
  for (const [start, length, ...notes] of score) {
    notes.forEach((note, string) => {
      strings[note] ??= pluckedString(note, longestSeconds(note));
      const strumSeconds = 0.011 * string;
      play(track, start * EIGHTH_SECONDS + strumSeconds, length * EIGHTH_SECONDS, strings[note]);
    });
  }
  return withPeak(0.3, track);
}

export function drums(): Channels {
  const [left, right] = [silence(4), silence(4)];
  const noise = noiseFrom(2);
  const hiss = (): (() => number) => {
    let last = 0;
    return () => -last + (last = noise());
  };
  const kick: Voice = (t) =>
    Math.sin(TURN * (50 * t + 2.5 * (1 - Math.exp(-45 * t)))) * Math.exp(-13 * t);
  const snare: Voice = (t) =>
    0.45 * noise() * Math.exp(-24 * t) + 0.5 * Math.sin(TURN * 190 * t) * Math.exp(-30 * t);
  // The last beat is left empty, for a reverb's tail.
  for (const [track, hatGain] of [
    [left, 0.05],
    [right, 0.09],
  ] as const) {
    for (const eighth of [0, 3, 4, 8, 11]) play(track, eighth * EIGHTH_SECONDS, 0.45, kick);
    for (const eighth of [2, 6, 10, 12]) play(track, eighth * EIGHTH_SECONDS, 0.3, snare);
    const hat = hiss();
    for (let eighth = 0; eighth < 12; eighth++) {
      play(track, eighth * EIGHTH_SECONDS, 0.1, (t) => hatGain * hat() * Math.exp(-55 * t));
    }
  }
  return withPeak(0.5, left, right);
}

/** A sawtooth whose step is rounded over two samples, which keeps its aliases low. */
function sawtooth(hz: number, seconds: number): number {
  const step = hz / SYNTHESIS_RATE_HZ;
  const phase = hz * seconds - Math.floor(hz * seconds);
  const afterEdge = Math.max(1 - phase / step, 0);
  const beforeEdge = Math.max(1 - (1 - phase) / step, 0);
  return 2 * phase - 1 + (afterEdge * afterEdge - beforeEdge * beforeEdge);
}

export function pad(): Channels {
  // prettier-ignore
  const chords = [[45, 57, 60, 64], [41, 57, 60, 65], [48, 55, 60, 64], [43, 55, 59, 62]];
  const sides = [0.998, 1.002].map((detune) => {
    const track = silence(8);
    chords.forEach((chord, bar) => {
      for (const hz of chord.map(hzOf)) {
        const [firstHz, secondHz] = [hz * detune, hz * detune ** -2];
        const swell = (t: number): number => Math.min(t / 0.25, (2.25 - t) / 0.25, 1);
        play(
          track,
          2 * bar,
          2.25,
          (t) => swell(t) * (sawtooth(firstHz, t) + sawtooth(secondHz, t)),
        );
      }
    });
    return track;
  });
  return withPeak(0.35, ...sides);
}

/** An exponential sine sweep from 20 Hz to 20 kHz. */
export function sweep(): Channels {
  const track = silence(6);
  const growth = Math.log(1000) / 5.5;
  play(track, 0, 5.5, (t) => 0.25 * Math.sin((TURN * 20 * Math.expm1(growth * t)) / growth));
  return [track];
}

/** Nearly pink noise: white noise through one low-pass every two octaves. */
export function noise(): Channels {
  const sides = [3, 4].map((seed) => {
    const white = noiseFrom(seed);
    const poles = [16, 64, 256, 1024, 4096, 16384].map((hz) => ({
      speed: 1 - Math.exp((-TURN * hz) / SYNTHESIS_RATE_HZ),
      gain: hz ** -0.5,
      level: 0,
    }));
    return silence(4).map(() => {
      const sample = white();
      return poles.reduce(
        (sum, pole) => sum + pole.gain * (pole.level += pole.speed * (sample - pole.level)),
        0,
      );
    });
  });
  return withPeak(0.35, ...sides);
}

export function click(): Channels {
  const track = silence(2);
  track[0.1 * SYNTHESIS_RATE_HZ] = 0.9;
  return [track];
}
