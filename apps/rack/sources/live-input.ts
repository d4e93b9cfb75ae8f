import { messageOf } from '../../formats/wording.ts';

export const INPUT_CHOICES = ['Inputs 1 and 2', 'Input 1', 'Input 2'] as const;

export interface LiveInput {
  readonly kind: 'live';
  readonly stream: MediaStream;
  /** All that the user could choose from, when it was opened. */
  readonly devices: readonly MediaDeviceInfo[];
  readonly settings: MediaTrackSettings & { latency?: number };
  /** 0 for both as stereo, or the one input that goes to both sides. */
  input: number;
}

const INPUT_FAULTS = new Map([
  ['NotAllowedError', 'permission was refused. Allow the microphone for this page, and try again.'],
  ['NotFoundError', 'no input device was found.'],
  ['OverconstrainedError', 'that device is no longer there.'],
  ['NotReadableError', 'another program is using the device.'],
]);

export async function liveSource(deviceId?: string, input = 0): Promise<LiveInput> {
  const audio = {
    // Voice processing would gate and duck an instrument.
    echoCancellation: false,
    noiseSuppression: false,
    autoGainControl: false,
    channelCount: 2,
    latency: 0,
    ...(deviceId && { deviceId: { exact: deviceId } }),
  };
  try {
    const stream = await navigator.mediaDevices.getUserMedia({ audio });
    // Their names are given only once the user has allowed the input.
    const all = await navigator.mediaDevices.enumerateDevices();
    const devices = all.filter(({ kind }) => kind === 'audioinput');
    const settings = stream.getAudioTracks()[0].getSettings();
    return {
      kind: 'live',
      stream,
      devices,
      settings,
      input: settings.channelCount === 1 ? 0 : input,
    };
  } catch (error) {
    const cause = INPUT_FAULTS.get((error as Error).name) ?? messageOf(error);
    throw new Error(`The live input did not open: ${cause}`, { cause: error });
  }
}
