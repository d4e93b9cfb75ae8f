/** Bass is a capacitor. With the resistor beside it, it sets the frequency where the full gain starts. */
import { formatQuantity, parseQuantity } from '../../shared-dsp/src/declaration/quantity-text.ts';

const RESISTOR_OHMS = 4700;
/** The corner frequency multiplied by the capacitance. */
const HZ_NANOFARADS = 1e9 / (2 * Math.PI * RESISTOR_OHMS);

/** Such as "Tight 720 Hz". The three words share the knob's travel equally. */
export function describeBass(nanofarads: number): string {
  const word = nanofarads < 105 ? 'Tight' : nanofarads < 162 ? 'Full' : 'Fat';
  return `${word} ${formatQuantity(HZ_NANOFARADS / nanofarads, 'Hz')}`;
}

/** The capacitance for a typed frequency, such as "300 Hz". Undefined for any other text. */
export function parseBassCorner(text: string): number | undefined {
  const hz = parseQuantity(text, 'Hz');
  return hz !== undefined && hz > 0 ? HZ_NANOFARADS / hz : undefined;
}
