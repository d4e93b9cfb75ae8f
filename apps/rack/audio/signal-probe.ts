import { SignalHistory } from '../../../gui/signal/signal-history.ts';
import { Spectrum } from '../../../gui/signal/spectrum.ts';

/** Longer than the spectrum's window, and than the time between two updates. */
const WINDOW_SECONDS = 0.085;

/** Listens to a stereo node, for a meter and a spectrum. */
export class SignalProbe {
  readonly history: SignalHistory;
  readonly spectrum: Spectrum;
  private readonly analysers: AnalyserNode[];
  private readonly latest: Float32Array<ArrayBuffer>[];
  private readAtTime = 0;

  constructor(private readonly node: AudioNode) {
    const { context } = node;
    const fftSize = 2 ** Math.ceil(Math.log2(WINDOW_SECONDS * context.sampleRate));
    this.latest = [new Float32Array(fftSize), new Float32Array(fftSize)];
    const splitter = node.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
    this.analysers = [0, 1].map(
      (side) => splitter.connect(new AnalyserNode(context, { fftSize }), side) as AnalyserNode,
    );
    this.history = new SignalHistory(context.sampleRate);
    this.spectrum = new Spectrum(this.history);
  }

  update(): void {
    const { currentTime } = this.node.context;
    if (currentTime === this.readAtTime) return;
    this.readAtTime = currentTime;
    this.analysers.forEach((analyser, side) => analyser.getFloatTimeDomainData(this.latest[side]));
    // The whole window is appended each time: the clock is too coarse to tell which samples are new.
    this.history.append(this.latest[0], this.latest[1]);
    this.spectrum.update();
  }
}
