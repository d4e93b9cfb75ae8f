/** Formats a value with its unit, and parses such text. */
export type Unit = '' | 'dB' | 'dBFS' | 'Hz' | 'µs' | 'ms' | 's' | '%' | 'oct' | '°' | 'nF';

/** What may be typed after a number, and the factor that it stands for. */
const SUFFIXES: Record<Unit, Record<string, number>> = {
  '': { x: 1, '×': 1 },
  dB: { db: 1 },
  dBFS: { db: 1, dbfs: 1 },
  Hz: { hz: 1, k: 1000, khz: 1000 },
  µs: { u: 1, us: 1, ms: 1000 },
  ms: { ms: 1, s: 1000, sec: 1000 },
  s: { s: 1, sec: 1, ms: 0.001 },
  '%': { '%': 1 },
  oct: { oct: 1, octave: 1, octaves: 1 },
  '°': { '°': 1, deg: 1, degree: 1, degrees: 1 },
  nF: { n: 1, nf: 1, u: 1000, uf: 1000 },
};

/** Units that are not listed show three significant figures. */
const USUAL_DECIMALS: Partial<Record<Unit, number>> = { dB: 1, dBFS: 1, µs: 1, '%': 0, '°': 0 };

function threeFigures(value: number): number {
  const size = Math.abs(value);
  return size >= 99.95 ? 0 : size >= 9.995 ? 1 : 2;
}

export function formatQuantity(value: number, unit: Unit, decimals?: number): string {
  if (unit === 'Hz' && value >= 999.5) return `${formatQuantity(value / 1000, '')} kHz`;
  if (unit === 'ms' && value >= 999.5) return formatQuantity(value / 1000, 's');
  const digits = Math.abs(value).toFixed(decimals ?? USUAL_DECIMALS[unit] ?? threeFigures(value));
  const number = Number(digits) === 0 ? digits : `${value < 0 ? '−' : ''}${digits}`;
  return unit === '' || unit === '°' ? number + unit : `${number} ${unit}`;
}

/** Reads `2.5k`, `2,5 kHz`, `−6dB` or `1.2s` into `unit`. Undefined for anything else. */
export function parseQuantity(text: string, unit: Unit): number | undefined {
  // Keyboards give the micro sign or the Greek mu, which look alike.
  const plain = text.replace(/\s/g, '').replace(/[−–]/g, '-').replace(/[µμ]/g, 'u').toLowerCase();
  const [, number, suffix] = /^([+-]?[\d.,]*\d[.,]?)(\D*)$/.exec(plain) ?? [];
  if (number === undefined || (suffix && !Object.hasOwn(SUFFIXES[unit], suffix))) return undefined;
  const factor = suffix ? SUFFIXES[unit][suffix] : 1;
  // "1,200 Hz" has a thousands separator; "1,200 kHz" and "0,625" have a decimal comma.
  const grouped =
    (unit === 'Hz' || unit === 'ms') && factor === 1 && /^[1-9]\d?,\d{3}$/.test(number);
  const value = Number(number.replace(',', grouped ? '' : '.')) * factor;
  return Number.isFinite(value) ? value : undefined;
}
