import type { LiveInput } from '../sources/live-input.ts';
import { SignalProbe } from './signal-probe.ts';

/**
 * Connects a live input to an audio context. Its probe meters both inputs even before Play, so that the
 * user can find the one that the instrument is on.
 */
export class LiveFeed {
  readonly output: GainNode;
  readonly probe: SignalProbe;
  private readonly both: GainNode;
  private readonly splitter: ChannelSplitterNode;
  private device: MediaStreamAudioSourceNode | undefined;
  private input = 0;

  constructor(
    private readonly context: AudioContext,
    private readonly source: LiveInput,
  ) {
    this.both = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
    this.splitter = new ChannelSplitterNode(context, { numberOfOutputs: 2 });
    this.output = new GainNode(context);
    this.both.connect(this.splitter);
    this.both.connect(this.output);
    this.probe = new SignalProbe(this.both);
    this.connectStream();
    source.addEventListener('change', this.connectStream);
    void context.resume();
  }

  /** From the input socket to the speaker, as the browser reports it. The plugins add their own. */
  get latencySeconds(): number {
    const { baseLatency, outputLatency = 0 } = this.context;
    return (this.source.settings.latency ?? 0) + baseLatency + outputLatency;
  }

  /** 0 plays inputs 1 and 2 as stereo. 1 or 2 plays that input on both sides. */
  chooseInput(input: number): void {
    if (input === this.input) return;
    (this.input === 0 ? this.both : this.splitter).disconnect(this.output);
    this.input = input;
    if (input === 0) this.both.connect(this.output);
    else this.splitter.connect(this.output, input - 1);
  }

  close(): void {
    this.source.removeEventListener('change', this.connectStream);
    this.device?.disconnect();
  }

  /** A device that was unplugged returns with a new stream. */
  private readonly connectStream = (): void => {
    const { stream, settings } = this.source;
    if (stream === this.device?.mediaStream) return;
    this.device?.disconnect();
    // A mono device plays on both sides. An interface's further inputs are left out, not mixed in.
    this.both.channelInterpretation = (settings.channelCount ?? 2) > 2 ? 'discrete' : 'speakers';
    this.device = new MediaStreamAudioSourceNode(this.context, { mediaStream: stream });
    this.device.connect(this.both);
  };
}
