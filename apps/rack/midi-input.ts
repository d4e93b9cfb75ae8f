import type { WamMidiEvent } from '@webaudiomodules/api';

const FIRST_SYSTEM_STATUS = 0xf0;

/** Passes on the messages of all MIDI inputs. Connecting shows a prompt, so it waits for the user. */
export class MidiInput {
  private access: MIDIAccess | undefined;

  constructor(
    private readonly send: (event: WamMidiEvent) => void,
    private readonly onChange: () => void,
  ) {}

  /** Undefined until MIDI has been connected. */
  get deviceNames(): string[] | undefined {
    return (
      this.access &&
      this.inputs.filter(({ state }) => state === 'connected').map(({ name }) => name ?? 'MIDI')
    );
  }

  async connect(): Promise<void> {
    if (!('requestMIDIAccess' in navigator)) throw new Error('This browser has no Web MIDI.');
    this.access = await navigator.requestMIDIAccess().catch((cause: Error) => {
      throw new Error(`MIDI did not connect: ${cause.message || 'permission was refused.'}`, {
        cause,
      });
    });
    this.access.onstatechange = (): void => this.listen();
    this.listen();
  }

  /** Connects without a prompt if the user allowed MIDI on an earlier visit. */
  async connectIfAllowed(): Promise<void> {
    try {
      const { state } = await navigator.permissions.query({ name: 'midi' });
      if (state === 'granted') await this.connect();
    } catch {
      // The Connect MIDI button stays, and pressing it shows the cause.
    }
  }

  private get inputs(): MIDIInput[] {
    return [...(this.access?.inputs.values() ?? [])];
  }

  private listen(): void {
    for (const input of this.inputs) {
      input.onmidimessage = ({ data }): void => {
        if (!data || data[0] >= FIRST_SYSTEM_STATUS) return;
        this.send({ type: 'wam-midi', data: { bytes: [data[0], data[1], data[2] ?? 0] } });
      };
    }
    this.onChange();
  }
}
