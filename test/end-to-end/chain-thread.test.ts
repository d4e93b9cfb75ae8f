/** The command's effects on a second thread, and its early stop once a tail has ended. */
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ChainThread } from '../../apps/command/render/chain-thread.ts';
import { KernelChain } from '../../apps/command/render/kernel-chain.ts';
import { effectIds } from '../../scripts/lib/project.ts';
import { peak } from '../support/measure.ts';
import { noise, seededRandom } from '../support/signals.ts';
import { CLI, useFolder } from './command.ts';
import { unit } from './fixture.ts';
import { monoWav } from '../support/wav.ts';

const ENTRY = pathToFileURL(CLI);
const setupOf = (chain, sourceFrames = 0): any => ({
  settings: { chain, tempoBpm: 120 },
  sampleRateHz: 48000,
  sourceFrames,
});
const silence = (frames) => [0, 1].map(() => new Float32Array(frames));

/** The bytes of each channel. A chain may overwrite its input, so it is given copies. */
async function outputOf(chain, chunks: Float32Array[][]) {
  const parts: Uint8Array[][] = [[], []];
  for await (const samples of chain.run(chunks.map((chunk) => chunk.map((side) => side.slice()))))
    parts.forEach((part, side) => part.push(new Uint8Array(samples[side].slice().buffer)));
  return parts.map((part) => Buffer.concat(part));
}

describe('a chain on its own thread', () => {
  const folder = useFolder();

  it('gives the same bits for chunks of any size, in mono or stereo, with latency and a lane', async () => {
    const random = seededRandom(1);
    const chunks = Array.from({ length: 30 }, (_, index) => {
      const frames = [0, 3, 70_000, 65_536][index] ?? Math.floor(20_000 * random());
      return [1, 2].slice(index % 3 ? 0 : 1).map((side) => noise(0.3, frames, 2 * index + side));
    });
    const frames = chunks.reduce((sum, [left]) => sum + left.length, 0);
    const lanes = [
      {
        parameter: 'cutoff',
        points: [
          [0, 0.2],
          [1, 0.9],
        ],
      },
    ];
    const setup = setupOf([unit('ts808'), { ...unit('svf'), lanes }], frames);
    const [local, threaded] = [new KernelChain(setup), new ChainThread(ENTRY, setup)];
    try {
      for (const input of [chunks, [silence(1000)]]) {
        const [expected, actual] = [await outputOf(local, input), await outputOf(threaded, input)];
        expect(expected[0].equals(expected[1])).to.be.false;
        for (const side of [0, 1]) expect(actual[side].equals(expected[side])).to.be.true;
      }
      expect(threaded.latencyFrames).to.equal(local.latencyFrames).and.be.above(0);
    } finally {
      threaded.destroy();
    }
  });

  it('passes on an error from its worker', async () => {
    const chain = new ChainThread(ENTRY, setupOf([unit('wah')]));
    const error = await outputOf(chain, [silence(10)]).catch((cause) => cause);
    expect(error.message).to.include('There is no effect “wah”');
  });

  it('renders a long file as it does a pipe, and stops at damage', () => {
    const samples = noise(0.3, 2_200_000);
    folder.write('in.wav', monoWav(samples));
    const effects = '--effect ts808 --effect plate';
    expect(folder.run(`render in.wav -o file.wav ${effects}`).status).to.equal(0);
    const piped = [CLI, ...`render - -o pipe.wav ${effects}`.split(' ')];
    spawnSync(process.execPath, piped, { cwd: folder.path(), input: folder.read('in.wav') });
    const [file, pipe] = ['file.wav', 'pipe.wav'].map((name) => {
      const wav = folder.read(name);
      return wav.subarray(wav.indexOf('data'));
    });
    expect(file.length).to.be.above(6 * (samples.length + 48000));
    expect(file.equals(pipe)).to.be.true;

    folder.write('in.wav', monoWav(samples.fill(NaN, 960_000, 960_001)));
    const { status, stderr } = folder.run('render in.wav -o damaged.wav --effect eq');
    expect([status, folder.list()]).to.eql([1, ['file.wav', 'in.wav', 'pipe.wav']]);
    expect(stderr).to.include('is damaged at 0:20.0');
  });
});

describe('a chain that is idle', () => {
  it('gives only zeros for silence, with every effect', async () => {
    for (const id of effectIds()) {
      const chain = new KernelChain(setupOf([unit('ts808'), unit(id)]));
      await outputOf(chain, [[noise(0.3, 1000)]]);
      expect(chain.isIdle, id).to.be.false;
      for (let seconds = 0; !chain.isIdle; seconds += 0.1) {
        expect(seconds, id).to.be.below(30);
        await outputOf(chain, [silence(4800)]);
      }
      expect(
        chain.process(silence(48000) as any).map((side) => peak(side)),
        id,
      ).to.eql([0, 0]);
      chain.destroy();
    }
  });

  it('is never one that hisses by itself', () => {
    expect(new KernelChain(setupOf([unit('codec', { mode: 2 })])).isIdle).to.be.false;
  });
});
