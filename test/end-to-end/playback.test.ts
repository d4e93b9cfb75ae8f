import { expect } from 'chai';
import { describe, it } from 'node:test';
import { generate, sine } from '../support/signals.ts';
import { settingsFile } from './fixture.ts';
import { useBrowser } from './page-driver.ts';
import { monoWav } from '../support/wav.ts';

describe('playback', { timeout: 120_000 }, () => {
  const site = useBrowser();

  it('stops at the end when the loop is off', async () => {
    const driver = await site.visit('/eq/');
    for (const button of ['Click', 'Loop', 'Play']) {
      await driver.press(button);
      await driver.notice();
    }
    await driver.page.waitForSelector('.play::-p-text(Play)');
    await driver.page.waitForSelector('#time::-p-text("0:00.0 / 0:02.0")');
  });

  it('loops a passage that is dragged across, with its part of a lane', async () => {
    const driver = await site.visit('/ts808/');
    const { page } = driver;
    const tone = sine(500, 0.5, 8 * 48000);
    await driver.openAudio(
      monoWav(generate(tone.length, (i) => (i >= 3.9 * 48000 && i < 4.5 * 48000 ? tone[i] : 0))),
    );
    const ramp = {
      parameter: 'drive',
      points: [
        [0, 0],
        [1, 0.8],
      ],
    };
    await driver.openSettings(settingsFile({ plugin: 'outboard.ts808', lanes: [ramp] }));
    const { x, y, width } = await (await page.$('#position')).boundingBox();
    await page.mouse.move(x + 0.55 * width, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + 0.5 * width, y + 10);
    await page.mouse.up();
    await page.waitForSelector('[role=status]::-p-text(Looping)');
    await page.keyboard.press('Space');

    const read = async (selector) =>
      page.$eval(selector, ({ ariaValueNow }) => Number(ariaValueNow));
    const drive = () => read('.unit >>> [aria-label=Drive]');
    await page.waitForSelector('.unit >>> [aria-label=Drive]:not([aria-valuenow="5"])');
    // The lane's drive equals the position in seconds, and falls back on each pass.
    for (let passes = 0, last = 0; passes < 4;) {
      const now = await drive();
      expect(now).to.be.within(3.95, 4.45);
      expect(await read('#position')).to.be.within(3.95, 4.45);
      if (now < last) passes++;
      last = now;
    }
    expect(await read('#input-level >>> [role=meter]')).to.be.closeTo(-6, 2);
  });

  it('seeks by the second in a long file, and marks a passage, by keyboard', async () => {
    const driver = await site.visit('/eq/');
    const { page } = driver;
    await driver.openAudio(monoWav(sine(100, 0.1, 200 * 48000)));
    await page.focus('#position');
    for (const key of ['PageUp', 'ArrowRight', 'i', 'ArrowRight', 'ArrowRight', 'o'])
      await page.keyboard.press(key);
    await page.waitForSelector('[role=status]::-p-text("Looping 0:11.0 to 0:13.0")');
    await page.keyboard.press('End');
    await page.waitForSelector('#time::-p-text("3:19.0")');
    expect(await page.$('.passage')).to.be.null;
  });

  it('says so when no sound device starts', async () => {
    const driver = await site.visit('/eq/');
    await driver.page.evaluate(`{
      void Object.defineProperty(AudioContext.prototype, 'currentTime', { value: 0 });
    }`);
    await driver.press('Play');
    await driver.page.waitForSelector('.notice.error::-p-text(sound device)');
    await driver.page.waitForSelector('.play::-p-text(Play)');
  });
});
