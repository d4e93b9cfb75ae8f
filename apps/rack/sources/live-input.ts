import { MAX_SAMPLE_RATE_HZ, MIN_SAMPLE_RATE_HZ } from '../../../shared-dsp/src/sample-rates.ts';
import { messageOf } from '../../formats/wording.ts';
import type { SourceChoice } from '../document/rack-document.ts';

export const INPUT_CHOICES = ['Inputs 1 and 2', 'Input 1', 'Input 2'] as const;

const INPUT_ERRORS = new Map([
  ['NotAllowedError', 'permission was refused. Allow the microphone for this page, and try again.'],
  ['NotFoundError', 'no input device was found.'],
  ['OverconstrainedError', 'that device is no longer there.'],
  ['NotReadableError', 'another program is using the device.'],
]);

/** Chromium lists these beside the real devices. Each stands for whichever device the system prefers. */
const DEVICE_ALIASES = ['default', 'communications'];
/** A device can be listed a little before its driver lets it be opened. */
const RECONNECT_DELAYS_MS = [0, 500, 1500, 3000];

/**
 * An open input device. When the device is unplugged it waits for that same device, and for no other: a
 * laptop's own microphone in its place would feed back.
 *
 * @fires change - The device was unplugged or has returned, or the list of devices has changed.
 */
export class LiveInput extends EventTarget {
  readonly kind = 'live';
  readonly sampleRateHz = supportedOutputRate();
  stream!: MediaStream;
  settings!: MediaTrackSettings & { latency?: number };
  isUnplugged = false;
  /** The real device behind the stream, even if the stream was opened through an alias. */
  private device: MediaDeviceInfo | undefined;
  private readonly closer = new AbortController();
  private deviceChanges: Promise<void> = Promise.resolve();

  static async open(choice: SourceChoice & { kind: 'live' }): Promise<LiveInput> {
    try {
      const stream = await openStream(choice.deviceId);
      // Browsers give the devices' names only after the user has allowed the input.
      return new LiveInput(choice, stream, await listInputs());
    } catch (error) {
      const cause = INPUT_ERRORS.get((error as Error).name) ?? messageOf(error);
      throw new Error(`The live input did not open: ${cause}`, { cause: error });
    }
  }

  private constructor(
    readonly choice: SourceChoice & { kind: 'live' },
    stream: MediaStream,
    public devices: readonly MediaDeviceInfo[],
  ) {
    super();
    this.useStream(stream);
    const onDeviceChange = (): void => {
      this.deviceChanges = this.deviceChanges.then(() => this.followDevices());
    };
    navigator.mediaDevices.addEventListener('devicechange', onDeviceChange, {
      signal: this.closer.signal,
    });
  }

  get deviceName(): string | undefined {
    return this.device?.label || undefined;
  }

  get isMono(): boolean {
    return this.settings.channelCount === 1;
  }

  close(): void {
    this.closer.abort();
    stopStream(this.stream);
  }

  private useStream(stream: MediaStream): void {
    const [track] = stream.getAudioTracks();
    this.stream = stream;
    this.settings = track.getSettings();
    this.isUnplugged = false;
    const { deviceId, groupId } = this.settings;
    const real = this.devices.filter((device) => !DEVICE_ALIASES.includes(device.deviceId));
    this.device =
      real.find((device) => device.deviceId === deviceId) ??
      real.find((device) => device.groupId === groupId);
    const onEnded = (): void => {
      if (this.stream === stream) this.markUnplugged();
    };
    track.addEventListener('ended', onEnded, { signal: this.closer.signal });
  }

  private markUnplugged(): void {
    this.isUnplugged = true;
    stopStream(this.stream);
    this.dispatchEvent(new Event('change'));
  }

  private async followDevices(): Promise<void> {
    const { device, closer } = this;
    this.devices = await listInputs().catch(() => this.devices);
    // A USB device in another socket can have a new id, but it keeps its name.
    const listed =
      this.devices.find(({ deviceId }) => deviceId === device?.deviceId) ??
      this.devices.find(({ label }) => label !== '' && label === device?.label);
    // Some browsers move the stream to another device instead of ending it.
    if (device && !listed) return this.markUnplugged();

    for (const delayMs of RECONNECT_DELAYS_MS) {
      if (!this.isUnplugged || closer.signal.aborted) break;
      await new Promise((resolve) => setTimeout(resolve, delayMs));
      const stream = await openStream(listed?.deviceId ?? this.choice.deviceId).catch(() => null);
      if (stream && closer.signal.aborted) stopStream(stream);
      else if (stream) this.useStream(stream);
    }
    this.dispatchEvent(new Event('change'));
  }
}

function openStream(deviceId: string | undefined): Promise<MediaStream> {
  const audio = {
    // Voice processing would gate and duck an instrument.
    echoCancellation: false,
    noiseSuppression: false,
    autoGainControl: false,
    channelCount: 2,
    latency: 0,
    ...(deviceId && { deviceId: { exact: deviceId } }),
  };
  return navigator.mediaDevices.getUserMedia({ audio });
}

function stopStream(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

async function listInputs(): Promise<MediaDeviceInfo[]> {
  const devices = await navigator.mediaDevices.enumerateDevices();
  return devices.filter(({ kind }) => kind === 'audioinput');
}

/**
 * The output device's own rate, which gives the least latency. If the effects cannot run at that rate,
 * it is the common rate of the same family, and the browser converts between the two.
 */
function supportedOutputRate(): number {
  const probe = new AudioContext();
  const { sampleRate } = probe;
  void probe.close();
  if (sampleRate >= MIN_SAMPLE_RATE_HZ && sampleRate <= MAX_SAMPLE_RATE_HZ) return sampleRate;
  return sampleRate % 44100 === 0 ? 44100 : 48000;
}
