import type { WamTransportData } from '@webaudiomodules/api';
import { isUsableTransport, type Kernel } from '../../shared-dsp/src/kernel.ts';

/** Gives a kernel the song position at a context time, unless the host's data is unusable. */
export function followTransport(kernel: Kernel, data: WamTransportData, timeSeconds: number): void {
  const { tempo, currentBar = 0, currentBarStarted = timeSeconds } = data;
  const { timeSigNumerator = 4, timeSigDenominator = 4 } = data;
  const fields = [tempo, currentBar, currentBarStarted, timeSigNumerator, timeSigDenominator];
  if (!fields.every(Number.isFinite)) return;
  const barQuarterNotes = (4 * timeSigNumerator) / timeSigDenominator;
  const quarterNotes =
    currentBar * barQuarterNotes + ((timeSeconds - currentBarStarted) * tempo) / 60;
  if (isUsableTransport(tempo, quarterNotes, barQuarterNotes)) {
    kernel.setTransport(tempo, quarterNotes, data.playing !== false, barQuarterNotes);
  }
}
