import axe from 'axe-core';
import { expect } from 'chai';
import { describe, it } from 'node:test';
import * as synthesis from '../../apps/rack/sources/synthesis.ts';
import { loudness } from '../reference/loudness.ts';
import { peak } from '../support/measure.ts';
import { effectIds } from '../../scripts/lib/project.ts';
import { settingsFile, unit } from './fixture.ts';
import { useBrowser } from './page-driver.ts';

const PHONE = { width: 390, height: 844, hasTouch: true, isMobile: true };

async function faultsOf({ page }) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  return violations
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
    .join('\n');
}

/** Waits until a value in a shadow root passes a test, which is given as source text. */
const untilValue = ({ page }, selector, test) =>
  page
    .locator(selector)
    .filter(
      new Function(
        'node',
        `const value = Number(node.getAttribute('aria-valuenow')); return ${test}`,
      ),
    )
    .waitHandle();

const OUTPUT_LEVEL = '#output-level >>> [role=meter]';

describe('the pages', () => {
  const site = useBrowser('--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream');

  for (const path of ['/', ...effectIds().map((id) => `/${id}/`)]) {
    it(`${path} sounds after one press, fits a phone and passes axe-core`, async () => {
      const driver = await site.visit(path, PHONE);
      await driver.press('Play');
      await untilValue(driver, OUTPUT_LEVEL, 'value > -40');
      await driver.press('Pause');
      await driver.press('Add lane');
      await driver.page.waitForSelector('.lane');
      const overhang = await driver.page.$$eval(
        '#page >>> :is([data-parameter], button, select)',
        (all) =>
          Math.max(
            document.documentElement.scrollWidth,
            ...all.map((each) => each.getBoundingClientRect().right),
          ),
      );
      expect(overhang).to.be.at.most(390);
      expect(await faultsOf(driver)).to.equal('');
    });
  }

  it('a full rack passes axe-core on a desktop', async () => {
    const driver = await site.visit('/');
    await driver.openSettings(
      settingsFile(...effectIds().map((id) => ({ plugin: `outboard.${id}` }))),
    );
    expect(await faultsOf(driver)).to.equal('');
  });

  it('a lane drawn with the pointer moves its knob as the source plays', async () => {
    const driver = await site.visit('/ts808/');
    const { page } = driver;
    await driver.press('Click');
    await page.select('.add-lane select', 'drive');
    await driver.press('Add lane');
    const lane = await page.waitForSelector('.lane .timeline');
    await lane.scrollIntoView();
    const { x, y, width, height } = await lane.boundingBox();
    await page.mouse.move(x + 5, y + height - 2);
    await page.mouse.down();
    for (const [across, down] of [
      [0, 1.2],
      [0.45, 1.2],
      [0.5, -0.2],
      [1, -0.2],
    ]) {
      await page.mouse.move(x + across * width, y + down * height);
    }
    await page.mouse.up();
    await driver.press('Play');
    // Down, up, and down again on the next pass of the loop.
    for (const value of [0, 10, 0])
      await untilValue(driver, '.unit >>> [aria-label=Drive]', `value === ${value}`);
  });

  it('can be played, turned and automated by keyboard alone', async () => {
    const driver = await (await site.visit('/')).useChain(unit('ts808'));
    const { keyboard } = driver.page;
    const focusedName = () =>
      driver.page.evaluate(() => {
        let focused: any = document.activeElement;
        while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
        return focused.ariaLabel ?? focused.textContent.trim();
      });
    const tabTo = async (name, ...keys) => {
      for (let stops = 0; (await focusedName()) !== name; stops++) {
        expect(stops, `tab stops before ${name}`).to.be.below(80);
        await keyboard.press('Tab');
      }
      for (const key of keys) await keyboard.press(key);
      await driver.notice();
    };
    await tabTo('Play', 'Space');
    await untilValue(driver, OUTPUT_LEVEL, 'value > -40');
    await tabTo('Drive', 'End');
    await tabTo('Add lane', 'Enter');
    await tabTo('Input lane', 'End', 'PageUp');
    await tabTo('Add Plate', 'Enter');
    await tabTo('Move Plate up', 'Enter');
    expect(await focusedName()).to.equal('Move Plate up');
    const [plate, pedal] = (await driver.savedSettings()).chain;
    expect(plate.plugin).to.equal('outboard.plate');
    expect(pedal.state.parameterValues.drive.value).to.equal(10);
    expect(pedal.lanes).to.deep.equal([
      {
        parameter: 'input',
        points: [
          [0, 0.5],
          [1, 0.75],
        ],
      },
    ]);
  });

  for (const width of [390, 800, 1280]) {
    it(`keeps Play in view, and the focus and the knobs uncovered, at ${width} px`, async () => {
      const driver = await site.visit('/', { width, height: 600 });
      const { page } = driver;
      await driver.useChain(unit('room'), unit('ts808'));
      const noticeCovers = await page.$$eval('.unit >>> [role=slider]', (knobs) => {
        const notice = document.querySelector('.notice.done')!.getBoundingClientRect();
        const boxes = knobs.map((knob) => knob.getBoundingClientRect());
        return boxes.filter(
          (box) =>
            box.width &&
            box.right > notice.left &&
            box.top < notice.bottom &&
            box.bottom > notice.top,
        );
      });
      expect(noticeCovers).to.be.empty;
      await page.focus('[aria-label="Remove TS808"]');
      for (let stops = 0; !(await page.$('.play:focus')); stops++) {
        const hidden = await page.evaluate(() => {
          let focused: any = document.activeElement;
          while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
          return [focused, document.querySelector('.play')]
            .filter((element) => {
              const { x, y, width, height } = element.getBoundingClientRect();
              return !element.contains(
                element.getRootNode().elementFromPoint(x + width / 2, y + height / 2),
              );
            })
            .map((element) => element.outerHTML);
        });
        expect(hidden, `tab stop ${stops}`).to.be.empty;
        await page.keyboard.down('Shift');
        await page.keyboard.press('Tab');
        await page.keyboard.up('Shift');
      }
    });
  }

  it('puts an instrument on input 2 in both ears, and meters it before Play', async () => {
    const driver = await site.visit('/eq/');
    const { page } = driver;
    await page.evaluate(`navigator.mediaDevices.getUserMedia = async () => {
      const context = new AudioContext();
      const [tone, sockets, device] = [context.createOscillator(), context.createChannelMerger(2), context.createMediaStreamDestination()];
      tone.connect(new GainNode(context, { gain: 0.25 })).connect(sockets, 0, 1).connect(device);
      tone.start();
      return device.stream;
    }`);
    await driver.press('Live input');
    await untilValue(driver, '#page >>> [aria-label="Input 2 level"]', 'value === -12');
    await untilValue(driver, '#page >>> [aria-label="Input 1 level"]', 'value === -60');
    await page.waitForSelector('#latency::-p-text(Latency: about)');
    await driver.press('Play');
    const untilSides = (wanted) =>
      page.waitForFunction(
        (text) =>
          (document.getElementById('output-level') as any).levelsDb.map(Math.round).join() === text,
        { polling: 50 },
        wanted,
      );
    await untilSides('-60,-12');
    await page.select('[aria-label="Input channels"]', 'Input 2');
    await untilSides('-12,-12');
  });

  it('passes Web MIDI to the chain', async () => {
    const driver = await site.visit('/ts808/');
    const state = { midi: { drive: { channel: 1, controller: 21 } }, parameterValues: {} };
    await driver.useChain({ plugin: 'outboard.ts808', state });
    await driver.sendMidi(0xb0, 21, 127);
    await driver.page.waitForSelector('::-p-text(MIDI: <b>Pedal</b>)');
    await untilValue(driver, '.unit >>> [aria-label=Drive]', 'value === 10');
  });

  it('offers whole chains, none of which clips or jumps in loudness', async () => {
    const driver = await site.visit('/');
    const chains = await (await fetch(`${site.server.origin}/rack/chains.json`)).json();
    expect(chains.length).to.be.above(3);
    // The page opens on the first chain, so that one comes last, when it has something to replace.
    for (const { name, source } of chains.toReversed()) {
      await driver.page.select('[aria-label="Start from a chain"]', name);
      expect(await driver.notice()).to.match(/^Opened “.*”\. It replaced [\w, ]*\.$/);
      const [dry, { left, right }] = [synthesis[source](), await driver.exportWav()];
      expect(Math.max(peak(left), peak(right)), name).to.be.below(1);
      const wet = [left, right].map((side) => side.subarray(0, dry[0].length));
      expect(loudness(wet) - loudness(dry), name).to.be.within(-3, 6);
    }
  });

  it('opens the live input unprocessed, warns first, and lets go of it afterwards', async () => {
    const driver = await site.visit('/eq/');
    await driver.page.evaluate(`{
      const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = async (wanted) => (window.stream = await open(wanted));
    }`);
    await driver.press('Play');
    await driver.press('Live input');
    await driver.page.waitForSelector('.warning::-p-text(feedback)');
    expect(await driver.page.evaluate('stream.getTracks()[0].getSettings()')).to.include({
      echoCancellation: false,
      noiseSuppression: false,
      autoGainControl: false,
    });
    await driver.press('Play');
    await untilValue(driver, OUTPUT_LEVEL, 'value > -40');
    await driver.press('Drums');
    await driver.notice();
    expect(await driver.page.evaluate('stream.active')).to.be.false;
  });
});
