import FFT from 'fft.js';

const WIDTH_PX = 696;
const HEIGHT_PX = 256;
const RANGE_DB = 90;

/** A PNG, as base64: time across, frequency up to Nyquist, and 90 dB of brightness. */
export function spectrogramPng(title: string, samples: number[], sampleRateHz: number): string {
  const size = 2 * HEIGHT_PX;
  const fft = new FFT(size);
  const columns = Array.from({ length: WIDTH_PX }, (_, column) => {
    const start = Math.floor((column / WIDTH_PX) * (samples.length - size));
    const frame = Array.from(
      { length: size },
      (_, i) => samples[start + i] * Math.sin((Math.PI * i) / size) ** 2,
    );
    const bins: number[] = fft.createComplexArray();
    fft.realTransform(bins, frame);
    return Array.from(
      { length: HEIGHT_PX },
      (_, bin) => 20 * Math.log10(Math.hypot(bins[2 * bin], bins[2 * bin + 1])),
    );
  });
  const loudestDb = Math.max(...columns.map((column) => Math.max(...column)));

  const canvas = Object.assign(document.createElement('canvas'), { width: 760, height: 314 });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.fillStyle = '#1c1f24';
  pen.fillRect(0, 0, canvas.width, canvas.height);
  columns.forEach((column, x) =>
    column.forEach((levelDb, bin) => {
      // Few levels keep the file small.
      const share = Math.round(16 * Math.max(1 + (levelDb - loudestDb) / RANGE_DB, 0)) / 16;
      pen.fillStyle = `hsl(${250 - 200 * share} 80% ${5 + 70 * share}%)`;
      pen.fillRect(54 + x, 31 + HEIGHT_PX - bin, 1, 1);
    }),
  );
  Object.assign(pen, { fillStyle: '#c9ced6', font: '12px sans-serif' });
  pen.fillText(`${title} (${RANGE_DB} dB from bright to dark)`, 54, 21);
  pen.fillText('0', 54, 304);
  pen.textAlign = 'right';
  pen.fillText(`${sampleRateHz / 2000} kHz`, 49, 42);
  pen.fillText('0 Hz', 49, 288);
  pen.fillText(`${(samples.length / sampleRateHz).toPrecision(2)} s`, 54 + WIDTH_PX, 304);
  return canvas.toDataURL().split(',')[1];
}
