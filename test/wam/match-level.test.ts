import { expect } from 'chai';
import { drums, guitar, pad } from '../../apps/rack/sources/synthesis.ts';
import { loudnessLufs } from '../../shared-dsp/src/loudness.ts';
import { loudness } from '../reference/loudness.ts';
import { buttonOf, messageOf, mountPanel, pause, press, until } from '../support/dom.ts';
import { offlineHost, play, render, stateOf, valuesOf } from '../support/host.ts';
import { sine } from '../support/signals.ts';

const STEP_SECONDS = 0.25;

/** Presses the button part of the way into a loop, and plays on for as long as the panel listens. */
async function matched(id: string, values: object, material: Float32Array[]) {
  const { context, create } = await offlineHost(30 * 48000);
  const plugin = await create(id, stateOf(values as any));
  const panel = await mountPanel(plugin);
  const source = play(context, material);
  source.loop = true;
  source.connect(plugin.audioNode).connect(context.destination);
  let paused = context.suspend(1.3);
  void context.startRendering();
  await paused;
  await pause(100);
  await press(panel, 'Match level');
  while (messageOf(panel).startsWith('Listening')) {
    paused = context.suspend(context.currentTime + STEP_SECONDS);
    await Promise.all([context.resume(), paused, pause(45)]);
  }
  return { panel, node: plugin.audioNode, message: await until(() => messageOf(panel)) };
}

describe('loudness', () => {
  it('reads a full-scale 997 Hz sine on one side as −3.01 LUFS, as BS.1770 says, at any rate', () => {
    for (const rate of [44100, 48000, 96000]) {
      const tone = [sine(997, 1, rate, rate), new Float32Array(rate)] as const;
      expect(loudnessLufs(tone, rate)).to.be.closeTo(-3.01, 0.03);
    }
  });

  it("agrees with the standard's own tables on music", () => {
    const [left, right = left] = drums();
    expect(loudnessLufs([left, right], 48000)).to.be.closeTo(loudness([left, right]), 0.01);
  });
});

// Only Chromium can stop an offline render, which lets the panel hear it faster than in real time.
('suspend' in OfflineAudioContext.prototype ? describe : describe.skip)('Match level', () => {
  const cases: [string, object, () => Float32Array[]][] = [
    ['ts808', { drive: 10, input: 6, mix: 60 }, guitar],
    ['eq', { band1Gain: 15, band2Gain: 9 }, drums],
    ['svf', { cutoff: 250, q: 8 }, pad],
  ];
  for (const [id, values, synthesise] of cases) {
    it(`brings the ${id} within 1 LU of its input, in one step of undo`, async () => {
      const input = synthesise();
      const excessLu = async (at) => {
        const { left, right } = await render(id, { input, values: at });
        return loudness([left, right]) - loudness(input);
      };
      expect(Math.abs(await excessLu(values))).to.be.above(2);
      const { panel, node, message } = await matched(id, values, input);
      expect(message).to.match(/^Matched/);
      expect(await excessLu(await valuesOf(node))).to.be.within(-1, 1);
      await press(panel, 'Undo');
      expect(buttonOf(panel, 'Undo').ariaDisabled).to.equal('true');
      panel.remove();
    });
  }

  it('says how far off it is when the control reaches the end of its range', async () => {
    const { panel, message } = await matched('eq', { band1Type: 7, band1Frequency: 20 }, pad());
    expect(message).to.match(/24.0 dB, the nearest.*LU quieter/);
    panel.remove();
  });

  it('says so when nothing plays, and changes nothing', async () => {
    const plugin = await (await offlineHost()).create('eq');
    const panel = await mountPanel(plugin);
    await press(panel, 'Match level');
    await until(() => messageOf(panel).includes('Start playback'));
    expect(await valuesOf(plugin.audioNode)).to.include({ output: 0 });
    panel.remove();
  });
});
