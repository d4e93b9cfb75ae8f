import { download } from '../../gui/files/download.ts';
import { carryOver } from '../formats/audio/metadata/carry-over.ts';
import { NO_METADATA } from '../formats/audio/metadata/metadata.ts';
import { inPassage } from '../formats/audio/metadata/retime.ts';
import type { FileType, SampleFormat } from '../formats/audio/writers/audio-writer.ts';
import { checkWritable } from '../formats/audio/writers/open-writer.ts';
import { type Excerpt, freezeWarning } from '../formats/render/render-events.ts';
import { FADED_REMARK } from '../formats/render/tail-detector.ts';
import { clock, kilohertz, signedDb } from '../formats/wording.ts';
import { type BounceResult, bounce } from './audio/bounce.ts';
import { encode } from './files/encode.ts';
import { yieldToPage } from './yield-to-page.ts';
import type { Session } from './session.ts';
import type { Recording } from './sources/source.ts';

export type ClipRemedy = 'lower' | 'float' | 'clip';

export type ExportStep =
  | { readonly kind: 'idle' }
  | { readonly kind: 'working'; readonly label: string; readonly share: number }
  | { readonly kind: 'clips'; readonly peakDb: number; choose(remedy: ClipRemedy): void };

/** −0.1 dBFS, which leaves room for the dither. */
const LOWERED_PEAK = 10 ** (-0.1 / 20);

/** Runs an export: renders the chain, asks about clipping, encodes the result and saves it. */
export class Exporter {
  type: FileType = 'wav';
  format: SampleFormat = 'int24';
  /** Has no effect unless a passage is marked. */
  passageOnly = false;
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
    const progress = (label: string) => (share: number) =>
      this.show({ kind: 'working', label, share });
    const { catalogue, solo } = session.pageContext;
    const { buffer, metadata: sourceMetadata = NO_METADATA } = source;
    const excerpt = excerptOf(buffer, this.passageOnly ? session.player.passage : undefined);
    checkWritable(this.type, this.format);
    try {
      progress('Rendering')(0);
      const settings = await session.settings();
      const result = await bounce(
        catalogue,
        settings,
        { buffer, excerpt },
        signal,
        progress('Rendering'),
      );
      const remedy =
        result.peak > 1 && this.format !== 'float'
          ? await this.askAboutClipping(result, signal)
          : undefined;
      const [type, format] =
        remedy === 'float' ? (['wav', 'float'] as const) : [this.type, this.format];
      const gain = remedy === 'lower' ? LOWERED_PEAK / result.peak : 1;
      const { sampleRateHz } = result;
      const passageMetadata = inPassage(sourceMetadata, excerpt);
      const { metadata, notice } = carryOver(passageMetadata, { type, sampleRateHz, format });
      const options = { sampleRateHz, format, gain, metadata };
      const file = await encode(result.channels, type, options, async (share) => {
        progress('Writing')(share);
        await yieldToPage();
        signal.throwIfAborted();
      });
      const name = `${source.name.replace(/(?<=.)\.\w{1,5}$/, '')} (${solo?.name ?? 'Outboard'}).${type}`;
      download(file, name);
      const warnings = [result.faded && FADED_REMARK, freezeWarning(settings), notice];
      return [summary(name, result, result.peak * gain, format), ...warnings]
        .filter(Boolean)
        .join(' ');
    } catch (error) {
      if (signal.aborted) return 'The export was cancelled.';
      throw error;
    } finally {
      this.show({ kind: 'idle' });
    }
  }

  private askAboutClipping({ peak }: BounceResult, signal: AbortSignal): Promise<ClipRemedy> {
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

function excerptOf(
  { sampleRate, length, duration }: AudioBuffer,
  passage: readonly number[] = [0, duration],
): Excerpt {
  const [startFrame, endFrame] = passage.map((seconds) => Math.round(seconds * sampleRate));
  return { sampleRateHz: sampleRate, sourceFrames: length, startFrame, endFrame };
}

function summary(
  name: string,
  { channels, sampleRateHz }: BounceResult,
  peak: number,
  format: SampleFormat,
): string {
  const over =
    format === 'float'
      ? ' That is over full scale: the file holds it, but it will clip when played.'
      : ' It is clipped.';
  return [
    `Exported “${name}”: ${clock(channels[0].length / sampleRateHz)} at ${kilohertz(sampleRateHz)}, `,
    peak > 0 ? `peak ${signedDb(peak)} dBFS.` : 'silent.',
    peak > 1 ? over : '',
  ].join('');
}
