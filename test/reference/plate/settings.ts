import { PAPER_RATE_HZ, type PaperSettings } from './plate.ts';

/** From the plugin's parameters to the paper's, by the formulas of docs/effects/plate.md. */
export function paperSettings(values: Record<string, number>, rateHz: number): PaperSettings {
  const g = values.decayDiffusion;
  const loopSeconds = (21589 / PAPER_RATE_HZ) * (values.size / 100);
  const loops = values.decay / loopSeconds;
  const extension = 0.08 + (0.03 * g ** 3) / (1 - g ** 2);
  const remainder = 0.4 + 0.6 / (1 + (values.modDepth / 100) * Math.max(loops - 3, 0));
  const pole = (cornerHz: number): number => {
    const w = (Math.PI * cornerHz) / rateHz;
    return cornerHz === 20000 ? 0 : (Math.sqrt(1 + w ** 2) - w) ** 2;
  };
  const rateScale = rateHz / PAPER_RATE_HZ;
  return {
    decay: 10 ** ((-0.75 * (1 + extension * remainder)) / loops),
    decayDiffusion1: g,
    inputDiffusion1: values.inputDiffusion1,
    inputDiffusion2: values.inputDiffusion2,
    bandwidth: 1 - pole(values.bandwidth),
    damping: pole(values.damping),
    predelaySamples: Math.round((values.predelay / 1000) * rateHz),
    excursion: 16 * (values.modDepth / 100) * rateScale,
    cyclesPerSample: values.modRate / rateHz,
    inputScale: rateScale,
    tankScale: (rateScale * values.size) / 100,
  };
}
