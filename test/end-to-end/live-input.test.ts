import { expect } from 'chai';
import { describe, it } from 'node:test';
import { eventually, useBrowser } from './page-driver.ts';

/** A laptop's microphone and a USB interface, each with a tone at its own level. The newest is the default. */
const DEVICES = `{
  const context = new AudioContext({ sampleRate: 48000 });
  const laptop = { deviceId: 'laptop', groupId: 'a', label: 'Microphone', gain: 1 };
  const usb = { deviceId: 'usb', groupId: 'b', label: '<b>Interface</b>', gain: 0.25 };
  const { mediaDevices } = navigator;
  let [plugged, tracks] = [[usb, laptop], []];
  const listed = () => [{ ...plugged[0], deviceId: 'default', label: 'Default' }, ...plugged];
  window.opened = [];
  mediaDevices.enumerateDevices = async () => listed().map((device) => ({ ...device, kind: 'audioinput' }));
  mediaDevices.getUserMedia = async ({ audio }) => {
    const device = listed().find(({ deviceId }) => deviceId === (audio.deviceId?.exact ?? 'default'));
    if (!device) throw new DOMException('', 'OverconstrainedError');
    const [tone, output] = [context.createOscillator(), context.createMediaStreamDestination()];
    tone.connect(new GainNode(context, { gain: device.gain })).connect(output);
    tone.start();
    tracks = output.stream.getTracks();
    tracks[0].getSettings = () => ({ deviceId: device.deviceId, groupId: device.groupId });
    opened.push(device.groupId);
    return output.stream;
  };
  window.unplug = () => {
    plugged = [laptop];
    tracks[0].stop();
    tracks[0].dispatchEvent(new Event('ended'));
    mediaDevices.dispatchEvent(new Event('devicechange'));
  };
  window.plugIn = () => {
    plugged = [laptop, { ...usb, deviceId: 'usb in another socket' }];
    mediaDevices.dispatchEvent(new Event('devicechange'));
  };
}`;

describe('the live input', { timeout: 120_000 }, () => {
  const site = useBrowser();

  const untilOutput = ({ page }, levelDb: number) =>
    page.waitForSelector(`#output-level >>> [role=meter][aria-valuenow="${levelDb}"]`);

  it('says when its device is unplugged, and resumes with that device alone', async () => {
    const driver = await site.visit('/eq/');
    const { page } = driver;
    await page.evaluate(DEVICES);
    await driver.press('Live input');
    await driver.notice();
    await driver.press('Play');
    await untilOutput(driver, -12);

    await page.evaluate('unplug()');
    await page.waitForSelector('[role=alert]::-p-text("“<b>Interface</b>” has been unplugged")');
    await eventually(async () => {
      const { levelsDb } = await page.$eval('#output-level', ({ levelsDb }) => ({ levelsDb }));
      expect(Math.max(...levelsDb)).to.be.below(-20);
    });
    await page.evaluate('plugIn()');
    await page.waitForSelector('[role=alert]::-p-text(Use headphones)');
    await untilOutput(driver, -12);
    expect(await page.evaluate('opened')).to.eql(['b', 'b']);
  });

  it("runs at the output device's rate, or at one that the effects support", async () => {
    const driver = await site.visit('/eq/');
    const { page } = driver;
    await page.evaluate(DEVICES);
    await page.evaluate(`void (window.AudioContext = class extends AudioContext {
      constructor(options) { super({ sampleRate: deviceRate, ...options }); }
    })`);
    for (const [deviceRate, expected] of [
      [352800, 44100],
      [96000, 96000],
      [384000, 48000],
    ]) {
      await page.evaluate(`window.deviceRate = ${deviceRate}`);
      await driver.press('Live input');
      expect(await driver.notice()).to.equal('');
      expect(await page.evaluate('nodes.at(-1).context.sampleRate')).to.equal(expected);
    }
    await driver.press('Play');
    await untilOutput(driver, -12);
  });
});
