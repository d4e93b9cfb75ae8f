import { type DspExports, readNames, readString } from './exports.ts';
import { Kernel } from './kernel.ts';
import { Ports } from './ports.ts';
import { MAX_SAMPLE_RATE_HZ, MIN_SAMPLE_RATE_HZ } from './sample-rates.ts';

/** One instance of the module, and so one WebAssembly memory, holding any number of kernels. */
export class Engine {
  private readonly dsp: DspExports;
  private readonly ports: Ports;
  private readonly effectNames: readonly string[];

  constructor(module: WebAssembly.Module) {
    const abort = (message: number, file: number, line: number): never => {
      const text = (address: number): string =>
        address ? readString(this.dsp.memory, address) : '';
      throw new Error(`A kernel check failed at ${text(file)}:${line} ${text(message)}`);
    };
    try {
      this.dsp = new WebAssembly.Instance(module, { env: { abort } })
        .exports as unknown as DspExports;
    } catch (cause) {
      throw outOfMemory(cause);
    }
    this.ports = new Ports(this.dsp);
    this.effectNames = readNames(this.dsp.memory, this.dsp.effectName);
  }

  get memoryBytes(): number {
    return this.dsp.memory.buffer.byteLength;
  }

  /** Every control of the new kernel must be set before it first processes. */
  createKernel(effect: string, sampleRateHz: number): Kernel {
    const index = this.effectNames.indexOf(effect);
    if (index < 0) {
      throw new RangeError(`No effect is called "${effect}". Try ${this.effectNames.join(', ')}.`);
    }
    if (!(sampleRateHz >= MIN_SAMPLE_RATE_HZ && sampleRateHz <= MAX_SAMPLE_RATE_HZ)) {
      throw new RangeError(
        `The sample rate must be from ${MIN_SAMPLE_RATE_HZ} to ${MAX_SAMPLE_RATE_HZ} Hz, not ${sampleRateHz}.`,
      );
    }
    try {
      return new Kernel(this.dsp, this.ports, this.dsp.create(index, sampleRateHz));
    } catch (cause) {
      // The allocator traps when the memory cannot grow.
      throw cause instanceof WebAssembly.RuntimeError ? outOfMemory(cause) : cause;
    } finally {
      this.ports.attach();
    }
  }
}

function outOfMemory(cause: unknown): Error {
  const advice = 'Remove other plugins, or reload the page.';
  return new Error(`No WebAssembly memory is left for this effect (${cause}). ${advice}`, {
    cause,
  });
}
