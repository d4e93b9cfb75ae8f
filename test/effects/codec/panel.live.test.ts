import { sendKeys } from '@web/test-runner-commands';
import { initializeWamHost } from '@webaudiomodules/sdk';
import { expect } from 'chai';
import { CompanderResponse } from '../../../plugins/codec/response.ts';
import { find, findAll, mountPanel, pause, until } from '../../support/dom.ts';
import { loadPlugin, play, stateOf, valuesOf } from '../../support/host.ts';
import { askKernel } from '../../support/kernel.ts';
import { fromDb, toDb } from '../../support/measure.ts';
import { sine } from '../../support/signals.ts';
import { band, skewed } from './transfer.ts';

const RATE = 48000;
const tone = (levelDb, hz = 400) => sine(hz, fromDb(levelDb), RATE);
const SILENCE = new Float32Array(RATE);

describe("the codec's panel, with audio running", () => {
  let context, groupId;

  /** A plugin with its panel open, and a second of audio looping into it. */
  async function deck(left, right = left) {
    const plugin = await (await loadPlugin('codec')).createInstance(groupId, context);
    const { audioNode } = plugin;
    const source = play(context, [left, right]);
    source.loop = true;
    source.connect(audioNode).connect(context.destination);
    const panel = await mountPanel(plugin);
    // Panels are stacked on top of each other, because one that is out of sight stops its meters.
    panel.style.position = 'absolute';
    const status = () => find(panel, '[role=status]').textContent;
    return {
      audioNode,
      panel,
      status,
      button: findAll(panel, 'button').find(({ textContent }) => textContent === 'Calibrate'),
      align: findAll(panel, 'button').find(({ textContent }) => textContent === 'Align'),
      undo: () => find(panel, 'button[aria-label=Undo]').click(),
      meters: () =>
        findAll(panel, '.level')
          .map((meter) => find(meter, '[role=meter]').ariaValueNow)
          .join(),
      outcome: () => until(() => !/^(Measuring|Play)/.test(status()) && status()),
    };
  }

  beforeEach(async () => {
    context = new AudioContext({ sampleRate: RATE });
    [groupId] = await initializeWamHost(context);
    await context.resume();
  });

  afterEach(async () => {
    for (const element of [...document.body.children]) if (element.shadowRoot) element.remove();
    await context.close();
  });

  it('calibrates to the tone that is playing, which puts both meters on the mark', async () => {
    const { audioNode, panel, button, meters, outcome } = await deck(tone(-16), tone(-20));
    await until(() => meters() === '-16,-20');
    button.focus();
    await sendKeys({ press: 'Enter' });
    expect(await outcome()).to.equal('Calibrated to 400 Hz at −18.0 dBFS.');
    const { reference, balance } = await valuesOf(audioNode);
    expect(reference).to.be.closeTo(-18, 0.02);
    expect(balance).to.be.closeTo(4, 0.02);
    await until(() => meters() === '-18,-18');
    expect(findAll(panel, '.level').map(({ markDb }) => markDb)).to.deep.equal([
      reference,
      reference,
    ]);
  });

  it('aligns to the music that is playing, in one step of undo', async () => {
    const [left, right] = skewed(band(2), -64);
    const { audioNode, align, outcome, status, undo } = await deck(left, right);
    align.focus();
    await sendKeys({ press: 'Enter' });
    expect(await outcome()).to.match(/^Aligned: the left side came 6[34]\.\d µs late\.$/);
    expect((await valuesOf(audioNode)).azimuth).to.be.closeTo(-64, 1);
    undo();
    await until(() => /^Changed since alignment, which gave −6[34]\.\d µs\.$/.test(status()));
    expect((await valuesOf(audioNode)).azimuth).to.equal(0);
  });

  it('undoes a calibration in one step', async () => {
    const { audioNode, button, outcome, status, undo } = await deck(tone(-16), tone(-20));
    button.click();
    await outcome();
    undo();
    await until(() => status().startsWith('Changed'));
    expect(await valuesOf(audioNode)).to.include({ reference: -12, balance: 0 });
  });

  it('keeps what was measured when a preset is chosen', async () => {
    const { audioNode, panel } = await deck(SILENCE);
    const measured = { azimuth: 40, reference: -20, balance: 1 };
    await audioNode.setState(stateOf(measured));
    const menu = find(panel, 'select[aria-label=Preset]');
    menu.selectedIndex = [...menu.options].findIndex(({ text }) => text === 'Restore a worn tape');
    menu.dispatchEvent(new Event('change'));
    expect(await valuesOf(audioNode)).to.include({ ...measured, repair: 7 });
  });

  it('says why it could not align, and changes nothing', async () => {
    const { audioNode, align, outcome } = await deck(SILENCE);
    await audioNode.setState(stateOf({ azimuth: 40 }));
    align.click();
    expect(await outcome()).to.match(/silent/);
    expect((await valuesOf(audioNode)).azimuth).to.equal(40);
  });

  it('says when a calibration has been undone, and what it gave', async () => {
    const { audioNode, button, status, outcome } = await deck(tone(-16), tone(-20));
    button.click();
    await outcome();
    await audioNode.setState(stateOf({ reference: -12 }));
    await until(() => status().startsWith('Changed'));
    expect(status()).to.equal('Changed since calibration, which gave −18.0 dBFS and 4.0 dB.');
  });

  it('says why it could not calibrate, and changes nothing', async () => {
    const cases: [RegExp, Float32Array, Float32Array?][] = [
      [/silent/, SILENCE],
      [/1\.00 kHz, not 400 Hz/, tone(-20, 1000)],
      [/unsteady/, tone(-20).map((sample, i) => sample * fromDb((-12 * i) / RATE))],
      [/clipped/, tone(2).map((sample) => Math.min(Math.max(sample, -1), 1))],
      [/right channel is missing/, tone(-20), SILENCE],
      [/out of range/, tone(-42)],
    ];
    const refuses = async ([cause, left, right]: (typeof cases)[number]) => {
      const { audioNode, button, meters, outcome } = await deck(left, right);
      const before = await valuesOf(audioNode);
      await until(() => left === SILENCE || meters() !== '-60,-60');
      button.click();
      expect(await outcome()).to.match(cause);
      expect(await valuesOf(audioNode)).to.deep.equal(before);
    };
    await Promise.all(cases.map(refuses));
  });

  it('does not calibrate to a tone that stopped with the audio', async () => {
    const { audioNode, button, meters, outcome } = await deck(tone(-20));
    await until(() => meters() === '-20,-20');
    await context.suspend();
    button.click();
    expect(await outcome()).to.match(/Audio is not running/);
    expect((await valuesOf(audioNode)).reference).to.equal(-12);
  });

  it('does not mistake a busy page for stopped audio', async () => {
    const { button, meters, outcome } = await deck(tone(-20));
    await until(() => meters() === '-20,-20');
    button.click();
    for (const endMs = performance.now() + 3100; performance.now() < endMs;);
    expect(await outcome()).to.match(/^Calibrated/);
  });

  it('drops a calibration when it is closed', async () => {
    const { panel, button, status } = await deck(tone(-20));
    button.click();
    await until(() => /^Measuring/.test(status()));
    panel.remove();
    document.body.append(panel);
    await pause(0);
    expect(status()).to.match(/^Play the tape/);
  });

  /** A canvas that a worker paints has no context here, so its pixels are read from a copy. */
  function pixelsOf(canvas: HTMLCanvasElement): Uint8ClampedArray {
    const { width, height } = canvas;
    if (width === 0) return new Uint8ClampedArray();
    const copy = new OffscreenCanvas(width, height).getContext('2d')!;
    copy.drawImage(canvas, 0, 0);
    return copy.getImageData(0, 0, width, height).data;
  }

  /** The mean x of the ink in one row of a canvas, as a share of its width. */
  function inkPosition(canvas: HTMLCanvasElement, shareOfHeight: number): number {
    const row = Math.round(shareOfHeight * canvas.height);
    const data = pixelsOf(canvas).subarray(4 * row * canvas.width, 4 * (row + 1) * canvas.width);
    const alphas = data.filter((_, i) => i % 4 === 3);
    const total = alphas.reduce((sum, alpha) => sum + alpha, 0);
    return alphas.reduce((sum, alpha, x) => sum + alpha * (x + 0.5), 0) / total / canvas.width;
  }

  it('puts a needle on its printed mark when that side is at the reference level', async () => {
    const { audioNode, panel } = await deck(tone(-12), tone(-18));
    /** How far right of the mark each needle crosses the scale, as a share of the meter's width. */
    const offsets = () =>
      findAll(panel, '.level').map((meter) => {
        const [dial, mark] = [meter, find(meter, '.mark')].map((x) => x.getBoundingClientRect());
        const [x, y] = [mark.left + mark.width / 2, mark.top + mark.height / 2];
        const needle = inkPosition(find(meter, 'canvas'), (y - dial.top) / dial.height);
        return needle - (x - dial.left) / dial.width;
      });
    await until(() => Math.abs(offsets()[0]) < 0.006 && offsets()[1] < -0.08);
    await audioNode.setState(stateOf({ reference: -18 }));
    await until(() => offsets()[0] > 0.08 && Math.abs(offsets()[1]) < 0.006);
  });

  it('turns the reels while sound passes, and not in silence or in bypass', async () => {
    const reelsOf = ({ panel }) => pixelsOf(find(find(panel, '.cassette'), 'canvas')).join();
    const [playing, silent, bypassed] = await Promise.all(
      [tone(-20), SILENCE, tone(-20)].map((x) => deck(x)),
    );
    await bypassed.audioNode.setState(stateOf({ bypass: 1 }));
    await until(() => bypassed.meters() === '-20,-20');
    await until(() => [silent, bypassed].every(reelsOf));
    await pause(100);
    const before = [silent, bypassed].map(reelsOf);
    const seen = new Set();
    await until(() => seen.add(reelsOf(playing)).size > 4);
    expect([silent, bypassed].map(reelsOf)).to.eql(before);
  });

  it('offers Hiss on its first page in Tape mode, in the compact size too', async () => {
    const { audioNode, panel } = await deck(SILENCE);
    const showsHiss = () =>
      findAll(panel, '[data-parameter=hiss]').some((x) => x.checkVisibility());
    for (const size of ['normal', 'compact']) {
      panel.size = size;
      await audioNode.setState(stateOf({ mode: 1 }));
      await until(() => !showsHiss());
      await audioNode.setState(stateOf({ mode: 2 }));
      await until(showsHiss);
    }
  });

  it("draws each side's curve as it is now", async () => {
    const { audioNode, panel } = await deck(tone(-12, 3000), tone(-70, 3000));
    const trebleDb = (side) => {
      const { data } = find(panel, '.picture').curves.find(({ name }) => name === side);
      return data.findLast(([hz]) => hz < 10000)[1];
    };
    // At the reference level the band has slid far above the tone, and leaves little cut at 10 kHz.
    const response = new CompanderResponse(await askKernel('codec', {}, RATE));
    const settledDb = -response.gainDb(10000, response.settingFor(3000, 0));
    await until(() => Math.abs(trebleDb('Left') - settledDb) < 0.3);
    expect(trebleDb('Right')).to.be.closeTo(-10.7, 0.3);
    await audioNode.setState(stateOf({ mode: 0, model: 1 }));
    await until(() => trebleDb('Right') > 12.5 && trebleDb('Left') < 1);
  });

  it('draws the repair, on an axis that grows to hold it, and keeps the curves that stay', async () => {
    const { audioNode, panel } = await deck(SILENCE);
    const plot = find(panel, '.picture');
    const repair = () => plot.curves.find(({ name }) => name === 'Repair');
    const [family] = plot.curves;
    expect(repair()).to.be.undefined;
    await audioNode.setState(stateOf({ repair: 12, tapeType: 2 }));
    const drawn = await until(repair);
    expect(drawn.data.at(-1)[1])
      .to.be.within(16, 12 + toDb(120 / 70))
      .and.below(plot.yAxis.max);
    await audioNode.setState(stateOf({ reduction: 0 }));
    await until(() => plot.curves.at(-1).data.every(([, gainDb]) => gainDb === 0));
    expect(repair()).to.equal(drawn);
    expect(plot.curves[0]).to.equal(family);
  });
});
