import axe from 'axe-core';
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { effectIds } from '../../scripts/lib/project.ts';
import { settingsFile, useBrowser } from './visitor.ts';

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
      const visitor = await site.visit(path, PHONE);
      await visitor.press('Play');
      await untilValue(visitor, OUTPUT_LEVEL, 'value > -40');
      await visitor.press('Pause');
      await visitor.press('Add lane');
      await visitor.page.waitForSelector('.lane');
      const overhang = await visitor.page.$$eval(
        '#page >>> :is([data-parameter], button, select)',
        (all) =>
          Math.max(
            document.documentElement.scrollWidth,
            ...all.map((each) => each.getBoundingClientRect().right),
          ),
      );
      expect(overhang).to.be.at.most(390);
      expect(await faultsOf(visitor)).to.equal('');
    });
  }

  it('a full rack passes axe-core on a desktop', async () => {
    const visitor = await site.visit('/');
    await visitor.openSettings(
      settingsFile(...effectIds().map((id) => ({ plugin: `outboard.${id}` }))),
    );
    expect(await faultsOf(visitor)).to.equal('');
  });

  it('a lane drawn with the pointer moves its knob as the source plays', async () => {
    const visitor = await site.visit('/ts808/');
    const { page } = visitor;
    await visitor.press('Click');
    await page.select('.add-lane select', 'drive');
    await visitor.press('Add lane');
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
    await visitor.press('Play');
    // Down, up, and down again on the next pass of the loop.
    for (const value of [0, 10, 0])
      await untilValue(visitor, '.unit >>> [aria-label=Drive]', `value === ${value}`);
  });

  it('can be played, turned and automated by keyboard alone', async () => {
    const visitor = await site.visit('/');
    const { keyboard } = visitor.page;
    const focusedName = () =>
      visitor.page.evaluate(() => {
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
      await visitor.notice();
    };
    await tabTo('Play', 'Space');
    await untilValue(visitor, OUTPUT_LEVEL, 'value > -40');
    await tabTo('Drive', 'End');
    await tabTo('Add lane', 'Enter');
    await tabTo('Input lane', 'End', 'PageUp');
    await tabTo('Add Plate', 'Enter');
    await tabTo('Move Plate up', 'Enter');
    expect(await focusedName()).to.equal('Move Plate up');
    const [plate, pedal] = (await visitor.savedSettings()).chain;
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

  it('never hides the focused control under the notice', async () => {
    const visitor = await site.visit('/', { width: 800, height: 600 });
    await visitor.openSettings(settingsFile({ plugin: 'outboard.room' }));
    await visitor.page.focus('.play');
    for (let stops = 0; !(await visitor.page.$('.notice :focus')); stops++) {
      const clearance = await visitor.page.$eval('.notice.done', (notice) => {
        let focused: any = document.activeElement;
        while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
        return notice.getBoundingClientRect().top - focused.getBoundingClientRect().top;
      });
      expect(clearance, `tab stop ${stops}`).to.be.above(20);
      await visitor.page.keyboard.press('Tab');
    }
  });

  it('opens the live input unprocessed, warns first, and lets go of it afterwards', async () => {
    const visitor = await site.visit('/eq/');
    await visitor.page.evaluate(`{
      const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = async (wanted) => (window.stream = await open(wanted));
    }`);
    await visitor.press('Play');
    await visitor.press('Live input');
    await visitor.page.waitForSelector('.warning::-p-text(feedback)');
    expect(await visitor.page.evaluate('stream.getTracks()[0].getSettings()')).to.include({
      echoCancellation: false,
      noiseSuppression: false,
      autoGainControl: false,
    });
    await visitor.press('Play');
    await untilValue(visitor, OUTPUT_LEVEL, 'value > -40');
    await visitor.press('Drums');
    await visitor.notice();
    expect(await visitor.page.evaluate('stream.active')).to.be.false;
  });
});
