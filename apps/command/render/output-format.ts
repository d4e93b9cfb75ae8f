/** Resolves `--format`, `--channels` and `--gain` for one input. */
import type { StereoSamples } from '../../../shared-dsp/src/kernel.ts';
import type { AudioStream, Chunk, SampleDepth } from '../../formats/audio/audio-stream.ts';
import type { FileType, SampleFormat } from '../../formats/audio/writers/audio-writer.ts';
import { signedDb } from '../../formats/wording.ts';

export interface FormatRequest {
  readonly type: FileType;
  readonly format: SampleFormat | 'same';
  readonly channels: 1 | 2 | 'same';
  readonly gainDb: number;
}

export interface OutputFormat {
  readonly type: FileType;
  readonly format: SampleFormat;
  readonly channels: number;
  readonly sampleRateHz: number;
  readonly gain: number;
}

export function outputFormatFor(request: FormatRequest, input: AudioStream): OutputFormat {
  const { type, format, channels, gainDb } = request;
  return {
    type,
    format: format === 'same' ? nearestFormat(input.report.sampleDepth, type) : format,
    channels: channels === 'same' ? input.channels : channels,
    sampleRateHz: input.sampleRateHz,
    gain: 10 ** (gainDb / 20),
  };
}

/** The effects work in 32-bit floats, so float output loses nothing further of a deeper input. */
function nearestFormat(depth: SampleDepth | undefined, type: FileType): SampleFormat {
  if (!depth) return 'int24';
  if (depth.bits <= 16) return 'int16';
  return depth.bits <= 24 || type === 'flac' ? 'int24' : 'float';
}

/** Says so if `--format same` could not keep the input's sample format. */
export function depthWarning(
  request: FormatRequest,
  { sampleDepth }: AudioStream['report'],
): string | undefined {
  if (request.format !== 'same' || !sampleDepth || sampleDepth.bits <= 24) return undefined;
  const { bits, isFloat } = sampleDepth;
  if (request.type === 'wav' && isFloat && bits === 32) return undefined;
  const result = request.type === 'flac' ? '24-bit integers' : '32-bit floats';
  return `Its ${bits}-bit ${isFloat ? 'floats' : 'integers'} became ${result}.`;
}

/** Mono is the mean of the two sides, and overwrites the left one. */
export function withChannels(samples: StereoSamples | Chunk, channels: number): Chunk {
  if (channels === 2) return samples;
  const [left, right] = samples;
  for (let i = 0; i < left.length; i++) left[i] = (left[i] + right[i]) / 2;
  return [left];
}

/** The rest of a sentence about an output that peaks over full scale. */
export function clippingAdvice(
  { gainDb }: FormatRequest,
  format: SampleFormat,
  peak: number,
): string {
  const safeGainDb = (Math.floor(10 * gainDb - 200 * Math.log10(peak)) / 10).toFixed(1);
  const outcome = format === 'float' ? 'will clip when it is played' : 'is clipped';
  return `${outcome}: it peaks at ${signedDb(peak)} dBFS. To avoid that, use --gain ${safeGainDb}`;
}
