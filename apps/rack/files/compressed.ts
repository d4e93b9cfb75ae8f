import { type IFormat, parseBuffer } from 'music-metadata';
import { clock } from '../../formats/wording.ts';
import { checkFormat, cutOff } from '../../formats/audio/audio-format.ts';

const NOT_AUDIO = 'is not audio that can be read. Use WAV, AIFF, FLAC, MP3 or Ogg.';
const OPUS_RATE_HZ = 48000;
/** A lossy file's stated length includes its encoder's delay and padding. */
const LOSSY_SLACK_FRAMES = 4 * 1152;
/** No audio within the length limit is this large, and reading it would take long. */
const MAX_BYTES = 2e9;

/** Decodes with the browser, at the file's own rate, which only its header can tell. */
export async function readCompressed(file: Blob): Promise<AudioBuffer> {
  if (file.size > MAX_BYTES)
    throw new Error('is too large: the limit for a compressed file is 2 GB.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (isOgg(bytes, 0) && !oggIsComplete(bytes)) throw cutOff('its last page is missing');
  const format = await readFormat(bytes);
  if (!format.sampleRate || !format.numberOfChannels) throw unreadable(bytes);
  const sampleRateHz = format.codec === 'Opus' ? OPUS_RATE_HZ : format.sampleRate;
  const frames = Math.round((format.duration ?? 0) * sampleRateHz);
  checkFormat({ channels: format.numberOfChannels, sampleRateHz, frames });

  const buffer = await new OfflineAudioContext(1, 1, sampleRateHz)
    .decodeAudioData(bytes.buffer)
    .catch(() => {
      throw new Error(`is damaged or cut off, or this browser cannot decode ${format.codec}.`);
    });
  if (buffer.length < frames - (format.lossless ? 0 : LOSSY_SLACK_FRAMES)) {
    throw cutOff(`it holds ${clock(buffer.duration)} of its ${clock(frames / sampleRateHz)}`);
  }
  checkFormat({ channels: buffer.numberOfChannels, sampleRateHz, frames: buffer.length });
  if (format.lossless && (format.bitsPerSample ?? Infinity) <= 16) {
    for (let side = 0; side < buffer.numberOfChannels; side++)
      restoreSixteenBits(buffer.getChannelData(side));
  }
  return buffer;
}

async function readFormat(bytes: Uint8Array): Promise<IFormat> {
  try {
    // Given no name or type, it goes by the content.
    return (await parseBuffer(bytes, undefined, { duration: true, skipCovers: true })).format;
  } catch {
    throw unreadable(bytes);
  }
}

function unreadable(bytes: Uint8Array): Error {
  const startsAsAudio = /^(fLaC|ID3|\xff[\xe0-\xfb])/.test(
    String.fromCharCode(...bytes.subarray(0, 4)),
  );
  return new Error(
    startsAsAudio ? 'is damaged or cut off: no audio follows its first bytes.' : NOT_AUDIO,
  );
}

/** Chromium divides positive 16-bit samples by 32767, so a FLAC would differ from the same WAV. */
function restoreSixteenBits(samples: Float32Array): void {
  if (samples.every((sample) => Number.isInteger(sample * 32768) && sample < 1)) return;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] > 0) samples[i] = Math.round(samples[i] * 32767) / 32768;
  }
}

function isOgg(bytes: Uint8Array, offset: number): boolean {
  return String.fromCharCode(...bytes.subarray(offset, offset + 4)) === 'OggS';
}

/** Ogg states no length, but flags its last page. */
function oggIsComplete(bytes: Uint8Array): boolean {
  const [FLAGS, SEGMENT_COUNT, SEGMENTS, LAST_PAGE] = [5, 26, 27, 4];
  let ended = false;
  for (let page = 0; isOgg(bytes, page);) {
    const segments = bytes.subarray(page + SEGMENTS, page + SEGMENTS + bytes[page + SEGMENT_COUNT]);
    const next = segments.reduce((sum, length) => sum + length, page + SEGMENTS + segments.length);
    ended = (bytes[page + FLAGS] & LAST_PAGE) !== 0 && next <= bytes.length;
    page = next;
  }
  return ended;
}
