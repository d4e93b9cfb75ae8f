import { type Bounce, bounce } from './audio/bounce.ts';
import { download } from '../../gui/download.ts';
import { type WavFormat, writeWav } from '../formats/audio/wav-writer.ts';
import { yieldToPage } from './pace.ts';
import type { Session } from './session.ts';
import type { BareState, Settings } from '../formats/settings/settings.ts';
import type { Recording } from './sources/source.ts';
import { clock, kilohertz } from '../formats/wording.ts';

export type ClipRemedy = 'lower' | 'float' | 'clip';

export type ExportStep =
  | { readonly kind: 'idle' }
  | { readonly kind: 'working'; readonly label: string; readonly share: number }
  | { readonly kind: 'clips'; readonly peakDb: number; choose(remedy: ClipRemedy): void };

/** −0.1 dBFS, which leaves room for the dither. */
const LOWERED_PEAK = 10 ** (-0.1 / 20);

/** Takes an export from the button to the saved file. */
export class Exporter {
  format: WavFormat = 'int24';
  step: ExportStep = { kind: 'idle' };
  private aborter = new AbortController();

  constructor(private readonly onChange: () => void) {}

  cancel(): void {
    this.aborter.abort();
  }

  /** Returns what to tell the user. */
  async run(session: Session, source: Recording): Promise<string> {
    this.aborter = new AbortController();
    const { signal } = this.aborter;
    const progress = (label: string) => (share: number) => {
      this.show({ kind: 'working', label, share });
      return yieldToPage();
    };
    const stem = source.name.replace(/(?<=.)\.\w{1,5}$/, '');
    const name = `${stem} (${session.surroundings.solo?.name ?? 'Outboard'}).wav`;
    try {
      progress('Rendering')(0);
      const { catalogue } = session.surroundings;
      const settings = await session.settings();
      const result = await bounce(
        catalogue,
        settings,
        source.buffer,
        signal,
        progress('Rendering'),
      );
      const remedy =
        result.peak > 1 && this.format !== 'float'
          ? await this.askAboutClipping(result, signal)
          : undefined;
      const format = remedy === 'float' ? 'float' : this.format;
      const gain = remedy === 'lower' ? LOWERED_PEAK / result.peak : 1;
      const options = { gain, signal, onProgress: progress('Writing') };
      download(await writeWav(result.channels, result.sampleRateHz, format, options), name);
      return summary(name, result, result.peak * gain, format) + remarkOnFreeze(settings);
    } catch (error) {
      if (signal.aborted) return 'The export was cancelled.';
      throw error;
    } finally {
      this.show({ kind: 'idle' });
    }
  }

  private askAboutClipping({ peak }: Bounce, signal: AbortSignal): Promise<ClipRemedy> {
    return new Promise((choose, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason), { once: true });
      this.show({ kind: 'clips', peakDb: 20 * Math.log10(peak), choose });
    });
  }

  private show(step: ExportStep): void {
    this.step = step;
    this.onChange();
  }
}

/** What a live reverb holds is no part of its state, so the export's own instance holds nothing. */
function remarkOnFreeze({ chain }: Settings): string {
  const startsFrozen = chain.some(({ state, lanes = [] }) => {
    const freeze = (state as BareState | undefined)?.parameterValues?.freeze as { value?: number };
    return freeze?.value && lanes.every(({ parameter }) => parameter !== 'freeze');
  });
  return startsFrozen
    ? ' Freeze was on from the start, so that effect took in no sound. Switch it on with a lane instead.'
    : '';
}

function summary(
  name: string,
  { channels, sampleRateHz, faded }: Bounce,
  peak: number,
  format: WavFormat,
): string {
  const peakDb = (peak > 1 ? '+' : '') + (20 * Math.log10(peak)).toFixed(1).replace('-', '−');
  const over =
    format === 'float'
      ? ' That is over full scale: the file holds it, but it will clip when played.'
      : ' It is clipped.';
  return [
    `Exported “${name}”: ${clock(channels[0].length / sampleRateHz)} at ${kilohertz(sampleRateHz)}, `,
    peak > 0 ? `peak ${peakDb} dBFS.` : 'silent.',
    peak > 1 ? over : '',
    faded ? ' The sound did not end by itself, so it fades out.' : '',
  ].join('');
}
