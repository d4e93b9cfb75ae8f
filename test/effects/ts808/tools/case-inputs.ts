/** The inputs of the project's ngspice cases, at 48 kHz. */
import type { Build, Pots } from '../../../reference/ts808/circuit.ts';
import { kaiserLowpass, polyphase } from '../../../reference/ts808/sinc.ts';
import { peak } from '../../../support/measure.ts';
import { generate, seededRandom } from '../../../support/signals.ts';

const FRAMES = 4096;
const QUIET_FRAMES = 256;
const FADE_FRAMES = 192;
const SECONDS = (FRAMES - 2 * QUIET_FRAMES) / 48000;

type Wave = (seconds: number) => number;

/** Fades a wave in and out between two silences, limits it to 16 kHz, and scales its peak. */
function shaped(wave: Wave, height: number): Float32Array {
  const faded = generate(FRAMES, (frame) => {
    const fromEdge = Math.min(frame, FRAMES - frame) - QUIET_FRAMES;
    if (fromEdge <= 0) return 0;
    const fade = Math.sin((Math.PI / 2) * Math.min(fromEdge / FADE_FRAMES, 1)) ** 2;
    return fade * wave((frame - QUIET_FRAMES) / 48000);
  });
  const limited = polyphase(faded, 1, 1, kaiserLowpass(96, 1 / 3, 12));
  const gain = height / peak(limited);
  return Float32Array.from(limited, (sample) => gain * sample);
}

const tones =
  (...hertz: number[]): Wave =>
  (t) =>
    hertz.reduce((sum, hz) => sum + Math.sin(2 * Math.PI * hz * t), 0);

function sweep(fromHz: number, toHz: number): Wave {
  const growth = Math.log(toHz / fromHz) / SECONDS;
  return (t) => Math.sin((2 * Math.PI * fromHz * Math.expm1(growth * t)) / growth);
}

/** Strings plucked a seventh of the way along, 8 ms apart, whose higher partials die sooner. */
const strum =
  (...hertz: number[]): Wave =>
  (t) => {
    let sum = 0;
    hertz.forEach((hz, string) => {
      const age = Math.max(t - 0.008 * string, 0);
      for (let k = 1; k * hz < 7000; k++) {
        const size = (Math.sin((Math.PI * k) / 7) / k) * Math.exp((-age * k * hz) / 300);
        sum += size * Math.sin(2 * Math.PI * k * hz * age);
      }
    });
    return sum;
  };

function hiss(seed: number): Wave {
  const random = seededRandom(seed);
  return () => random() + random() + random() - 1.5;
}

export const SIGNALS: readonly (Pots & { name: string; samples: Float32Array })[] = [
  { name: 'power-chord', samples: shaped(strum(82.4, 123.5, 164.8), 0.2), drive: 0.25, tone: 0.5 },
  { name: 'high-chord', samples: shaped(strum(330, 494, 659), 0.05), drive: 1, tone: 1 },
  { name: 'hot-chord', samples: shaped(strum(110, 165, 277), 0.6), drive: 0.6, tone: 0.03 },
  { name: 'faint-note', samples: shaped(strum(196), 0.002), drive: 0.9, tone: 0.97 },
  { name: 'loud-sweep', samples: shaped(sweep(100, 12000), 0.3), drive: 1, tone: 0.9 },
  { name: 'clean-sweep', samples: shaped(sweep(100, 15000), 0.03), drive: 0, tone: 0 },
  { name: 'two-tones', samples: shaped(tones(1900, 3100), 0.15), drive: 0.1, tone: 0.75 },
  { name: 'hiss', samples: shaped(hiss(1), 0.02), drive: 0.45, tone: 0.2 },
];

/** Each kind of diodes in each circuit, on the inputs above. All stay within the rails. */
export const MODIFICATIONS: readonly (Build & { signal: string })[] = [
  { signal: 'hot-chord', circuit: 0, diodes: 0, legNanofarads: 220, drive: 0.3, tone: 0.6 },
  { signal: 'two-tones', circuit: 0, diodes: 1, legNanofarads: 100, drive: 0.15, tone: 0.9 },
  { signal: 'high-chord', circuit: 0, diodes: 2, legNanofarads: 47, drive: 1, tone: 0.5 },
  { signal: 'faint-note', circuit: 0, diodes: 3, legNanofarads: 150, drive: 1, tone: 0.1 },
  { signal: 'power-chord', circuit: 1, diodes: 0, legNanofarads: 47, drive: 0.15, tone: 0.5 },
  { signal: 'power-chord', circuit: 1, diodes: 1, legNanofarads: 68, drive: 0.8, tone: 0.3 },
  { signal: 'loud-sweep', circuit: 1, diodes: 2, legNanofarads: 220, drive: 0.5, tone: 0.8 },
  { signal: 'clean-sweep', circuit: 1, diodes: 3, legNanofarads: 220, drive: 0.05, tone: 1 },
];
