import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FULL_SCALE_VOLTS, type Build } from '../../../reference/ts808/circuit.ts';
import { resample } from '../../../reference/ts808/sinc.ts';
import { inProject } from '../../../../scripts/lib/project.ts';

const RATE_HZ = 48000;
const FINE_HZ = 64 * RATE_HZ;
/** Silence at each end, where the resampler's edges fall. */
const MARGIN_FRAMES = 64;

const deck = (
  { drive, tone, circuit = 0, diodes = 0, legNanofarads = 47 }: Build,
  seconds: number,
): string => `TS808
.param drive=${drive} tone=${tone} buffers=${circuit} diodes=${diodes} legcap=${legNanofarads}n
${readFileSync(inProject('test/effects/ts808/tools/pedal.cir'), 'utf8')}
Asource %v([in]) samples
.model samples filesource(file="input.txt" amploffset=[0] amplscale=[1])
.options method=trap reltol=1e-6 vntol=1e-7 abstol=1e-11 gmin=1e-15 itl4=100
.save v(out)
.tran ${1 / FINE_HZ} ${seconds} 0 ${1 / FINE_HZ}
.end
`;

/** Runs a deck on a source's volts, and returns its times and output volts in turn. */
function simulate(text: string, volts: Float64Array): Float64Array {
  const folder = mkdtempSync(join(tmpdir(), 'ts808-'));
  try {
    writeFileSync(join(folder, 'deck.cir'), text);
    const lines = Array.from(volts, (value, n) => `${n / FINE_HZ} ${value}\n`);
    writeFileSync(join(folder, 'input.txt'), lines.join(''));
    const flags = ['-n', '-b', '-r', 'output.raw', 'deck.cir'];
    const { error, status, stderr } = spawnSync('ngspice', flags, {
      cwd: folder,
      encoding: 'utf8',
    });
    if (error) throw new Error(`ngspice did not start (${error.message}). Is it installed?`);
    if (status !== 0) throw new Error(`ngspice failed:\n${stderr}`);
    const raw = readFileSync(join(folder, 'output.raw'));
    const marker = 'Binary:\n';
    return new Float64Array(
      Uint8Array.from(raw.subarray(raw.indexOf(marker) + marker.length)).buffer,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The netlist's response to samples at 48 kHz, aligned with them. */
export function renderWithNgspice(input: Float32Array, build: Build): Float32Array {
  const padded = new Float64Array(input.length + 2 * MARGIN_FRAMES);
  padded.set(input, MARGIN_FRAMES);
  // ngspice joins the points with straight lines, whose droop the second difference undoes.
  const volts = resample(padded, RATE_HZ, FINE_HZ).map(
    (x, n, all) => FULL_SCALE_VOLTS * (x - ((all[n - 1] ?? 0) - 2 * x + (all[n + 1] ?? 0)) / 12),
  );
  const seconds = (volts.length - 2) / FINE_HZ;
  const points = simulate(deck(build, seconds), volts);
  if (!(points[points.length - 2] > seconds - 1 / FINE_HZ))
    throw new Error('ngspice stopped early.');

  let at = 0;
  const output = volts.map((_, n) => {
    while (at + 4 < points.length && points[at + 2] < n / FINE_HZ) at += 2;
    const share = (n / FINE_HZ - points[at]) / (points[at + 2] - points[at]);
    return (points[at + 1] + share * (points[at + 3] - points[at + 1])) / FULL_SCALE_VOLTS;
  });
  return Float32Array.from(
    resample(output, FINE_HZ, RATE_HZ).subarray(MARGIN_FRAMES, -MARGIN_FRAMES),
  );
}
