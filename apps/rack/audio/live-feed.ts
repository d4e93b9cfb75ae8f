import type { LiveInput } from '../sources/live-input.ts';
import { SignalProbe } from './signal-probe.ts';

/** A live input in a context. Its meters show both inputs before Play, so the user can find the instrument. */
export class LiveFeed {
  readonly output: GainNode;
  readonly probe: SignalProbe;
  private readonly device: MediaStreamAudioSourceNode;
  private readonly both: GainNode;
  private readonly splitter: ChannelSplitterNode;

  constructor(
    private readonly context: AudioContext,
    private readonly source: LiveInput,
  ) {
    this.device = new MediaStreamAudioSourceNode(context, { mediaStream: source.stream });
    // A mono device is on both, and an interface's further inputs are left out, not mixed in.
    const channelInterpretation = (source.settings.channelCount ?? 2) > 2 ? 'discrete' : 'speakers';
    this.both = new GainNode(context, {
      channelCount: 2,
      channelCountMode: 'explicit',
      channelInterpretation,
    });
    this.splitter = new ChannelSplitterNode(context, { numberOfOutputs: 2 });
    this.output = new GainNode(context);
    this.device.connect(this.both).connect(this.splitter);
    this.probe = new SignalProbe(this.both);
    this.connect();
    void context.resume();
  }

  /** From the socket to the speaker, as far as the browser tells, without the plugins' own. */
  get latencySeconds(): number {
    const { baseLatency, outputLatency = 0 } = this.context;
    return (this.source.settings.latency ?? 0) + baseLatency + outputLatency;
  }

  choose(input: number): void {
    (this.source.input === 0 ? this.both : this.splitter).disconnect(this.output);
    this.source.input = input;
    this.connect();
  }

  close(): void {
    this.device.disconnect();
  }

  private connect(): void {
    const { input } = this.source;
    if (input === 0) this.both.connect(this.output);
    else this.splitter.connect(this.output, input - 1);
  }
}
