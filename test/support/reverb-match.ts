/** The part of the reverb suite for Match on the panel. test/end-to-end/match.test.ts judges the fit itself. */
import { expect } from 'chai';
import { matchSpace, type ReverbId } from '../../plugins/dsp.ts';
import { buttonOf, find, findAll, messageOf, mountPanel, pause, press, until } from './dom.ts';
import { offlineHost, stateOf } from './host.ts';
import { noise } from './signals.ts';
import { pcmFile, syntheticSpace } from './synthetic-space.ts';

const RATE = 44100;
/** Rounded to 24 bits, so that a file holds exactly these samples. */
const RESPONSE = syntheticSpace({
  seconds: 1,
  sampleRate: RATE,
  directDb: 0,
  predelayMs: 12,
}).recording.map((samples) => samples.map((x) => Math.round(x * 2 ** 23) / 2 ** 23));
const WAV = pcmFile(RESPONSE, RATE);

export function matchesOnItsPanel(id: ReverbId) {
  let plugin, node, panel, expected;

  const fileList = (files: File[]) => {
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    return transfer;
  };

  function choose(content: BlobPart, name = 'hall.wav') {
    const input = find(panel, '.graphs [type=file]');
    input.files = fileList([new File([content], name)]).files;
    input.dispatchEvent(new Event('change'));
  }

  /** Returns whether the panel kept the event from its host. */
  function drag(type: string, ...files: File[]) {
    let reachedHost = false;
    const notice = () => (reachedHost = true);
    const event = new DragEvent(type, { bubbles: true, composed: true, cancelable: true });
    Object.defineProperty(event, 'dataTransfer', { value: fileList(files) });
    window.addEventListener(type, notice);
    find(panel, '.scene').dispatchEvent(event);
    window.removeEventListener(type, notice);
    return event.defaultPrevented && !reachedHost;
  }

  async function outcome() {
    await panel.updateComplete;
    await pause(0);
    while (messageOf(panel).startsWith('Matching')) await pause(20);
    return messageOf(panel);
  }

  const values = async () =>
    Object.fromEntries(
      Object.values<any>(await node.getParameterValues()).map((data) => [data.id, data.value]),
    );
  const dots = () => findAll(find(panel, '.decay-times'), 'circle');

  before(async () => (expected = await matchSpace(RESPONSE, RATE, id)));

  beforeEach(async () => {
    plugin = await (await offlineHost()).create(id);
    node = plugin.audioNode;
    await node.setState(stateOf({ mix: 33, duck: 6 }));
    panel = await mountPanel(plugin);
  });

  afterEach(() => {
    panel.remove();
    node.destroy();
  });

  it('gives the settings of matchSpace, leaves Mix alone, and is one step of undo', async () => {
    const before = await values();
    choose(WAV);
    expect(await outcome()).to.equal(expected.summary);
    const matched = { ...expected.settings, mix: 33, bypass: 0 };
    expect(await values()).to.deep.equal(matched);
    await until(() => dots().length === 7);

    await press(panel, 'Undo');
    expect(await values()).to.deep.equal(before);
    expect(buttonOf(panel, 'Undo').getAttribute('aria-disabled')).to.equal('true');
    await until(() => dots().length === 0);
    await press(panel, 'Redo');
    expect(await values()).to.deep.equal(matched);
    await until(() => dots().length === 7);
  });

  it('draws the measured times beside its own, and keeps them in its state until they are removed', async () => {
    const name = '<b>hall</b>.aif';
    choose(pcmFile(RESPONSE, RATE, 'aiff'), name);
    await outcome();
    expect(await values()).to.include(expected.settings);
    const state = JSON.parse(JSON.stringify(await node.getState()));
    panel.remove();
    node.destroy();

    plugin = await (await offlineHost()).create(id);
    node = plugin.audioNode;
    await node.setState(state);
    panel = await mountPanel(plugin);
    await until(() => dots().length === 7);
    const plot = find(panel, '.decay-times');
    const drawn = new Map<number, number>(plot.curves[0].data);
    expected.decays.forEach(({ hz, spaceSeconds }, octave) => {
      expect(drawn.get(hz)! / spaceSeconds, `${hz} Hz`).to.be.closeTo(1, 0.12);
      expect(dots()[octave].cy.baseVal.value).to.be.closeTo(plot.yPx(spaceSeconds), 0.01);
    });
    expect(find(panel, '.space span').textContent).to.equal(name);
    await press(panel, 'Remove the measured times');
    await until(() => dots().length === 0);
    expect(await node.getState()).not.to.have.property('matchedSpace');
    expect(await values()).to.include(expected.settings);
  });

  it('takes a dropped file when compact too, replaces a running match, and respects locks', async () => {
    await node.setState({ ...stateOf({ size: 77 }), locks: { size: true } });
    choose(pcmFile(syntheticSpace({ seconds: 2, channelCount: 1 }).recording, 48000));
    panel.size = 'compact';
    await until(() => !find(panel, '.graphs'));
    const file = new File([WAV], 'hall.wav');
    expect(drag('dragover', file)).to.equal(true);
    await until(() => find(panel, '.drop-hint'));
    expect(drag('drop', file)).to.equal(true);
    expect(await outcome()).to.include('Locked, and so not matched: Size.');
    expect(await values()).to.include({ ...expected.settings, size: 77 });
    expect(find(panel, '.drop-hint')).to.equal(undefined);
  });

  it('shows progress, and ends its worker and changes nothing if it is cancelled or closed', async () => {
    const before = await node.getState();
    const long = pcmFile(
      syntheticSpace({ seconds: 12, sampleRate: 8000, channelCount: 1 }).recording,
      8000,
    );
    const { terminate } = Worker.prototype;
    let ended = 0;
    Worker.prototype.terminate = function () {
      ended++;
      terminate.call(this);
    };
    try {
      for (const [index, stop] of [() => press(panel, 'Cancel'), () => panel.remove()].entries()) {
        choose(long);
        await until(
          () => Number(find(panel, '[role=progressbar]')?.getAttribute('aria-valuenow')) > 0,
        );
        await stop();
        await until(() => ended === index + 1);
        expect(await node.getState()).to.deep.equal(before);
      }
    } finally {
      Worker.prototype.terminate = terminate;
    }
  });

  it('refuses what is no impulse response, with the name and the cause, and changes nothing', async () => {
    const before = await node.getState();
    const aiff = pcmFile(RESPONSE, RATE, 'aiff');
    const cases: [BlobPart, string][] = [
      ['', 'is empty.'],
      ['Dear Sir or Madam, '.repeat(99), 'is not audio that this browser can read.'],
      [new Uint8Array(4.1e6), 'is over 4 MB.'],
      [WAV.slice(0, 22), 'is damaged or cut off: it has no “fmt” chunk.'],
      [aiff.slice(0, 40), 'is damaged or cut off: it has no “SSND” chunk.'],
      [pcmFile([new Float32Array(8000)], 8000), 'is silent.'],
      [pcmFile([noise(0.3, 24000)], 8000), 'is not an impulse response: it keeps sounding'],
      [pcmFile([noise(0.3, 800)], 4000), 'has a sample rate of 4000 Hz'],
      [pcmFile([new Float32Array(31 * 8000)], 8000), 'is longer than 30 s'],
      [pcmFile([new Float32Array(31 * 8000)], 8000, 'aiff'), 'is longer than 30 s'],
    ];
    for (const [content, cause] of cases) {
      choose(content, 'x.wav');
      expect(await outcome()).to.include(`“x.wav” ${cause}`);
    }
    drag('drop', new File([WAV], 'a.wav'), new File([WAV], 'b.wav'));
    expect(await outcome()).to.equal('Match takes one file at a time.');
    expect(await node.getState()).to.deep.equal(before);
  });

  it('opens the stored form of a matched space, and refuses a damaged one', async () => {
    const stored = await (await fetch('/test/fixtures/room/matched-space.json')).json();
    await node.setState({ ...stateOf({}), ...stored });
    expect(await node.getState()).to.deep.include(stored);
    await until(() => dots().length === 7);
    for (const matchedSpace of [7, { name: 'a' }, { name: 'a', decays: [[125, -1]] }]) {
      const error = await node.setState({ ...stateOf({}), matchedSpace }).catch((cause) => cause);
      expect(error.message).to.include('its matchedSpace is not a name with decay times');
    }
  });
}
