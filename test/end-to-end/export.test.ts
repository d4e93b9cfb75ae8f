import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { decodeFile } from '../support/audio-files.ts';
import { fromDb, nullDb, peak, rms, toDb } from '../support/measure.ts';
import { generate, impulse, noise, sine } from '../support/signals.ts';
import { fixture, settingsFile, unit } from './fixture.ts';
import { useBrowser } from './page-driver.ts';
import { markersIn, monoWav, parseWav, withMarkers } from '../support/wav.ts';

describe('export', () => {
  const site = useBrowser();

  async function rackWith(input: Float32Array, ...chain: object[]) {
    const driver = await site.visit('/');
    await driver.openAudio(monoWav(input));
    expect(await driver.openSettings(settingsFile(...chain))).to.match(/^Opened/);
    return driver;
  }

  it("removes the chain's latency", async () => {
    const input = noise(0.5, 4800);
    const dry = unit('ts808', { mix: 0 });
    const { left } = await (await rackWith(input, dry, dry)).exportWav();
    expect([...left]).to.deep.equal([...input]);
  });

  it('plays the lanes', async () => {
    const lane = {
      parameter: 'output',
      points: [
        [0, 0],
        [0.5, 0.5],
      ],
    };
    const { left } = await (
      await rackWith(
        generate(96000, () => 0.5),
        unit('eq', {}, [lane]),
      )
    ).exportWav();
    // −24 dB to 0 dB over the first second; a gliding control trails it by some 20 ms.
    expect(toDb(left[0] / 0.5)).to.be.closeTo(-24, 0.01);
    expect(toDb(left[24000] / 0.5)).to.be.within(-12.8, -12);
    expect(left[72000]).to.equal(0.5);
  });

  it('keeps a tail until it has fallen to −100 dBFS', async () => {
    const { left, right } = await (
      await rackWith(impulse(480), unit('plate', { decay: 6, mix: 100 }))
    ).exportWav();
    expect(left.length / 48000).to.be.within(4, 10);
    expect(toDb(Math.max(peak(left.subarray(-100)), peak(right.subarray(-100))))).to.be.within(
      -100,
      -97,
    );
  });

  it('fades out a sound that never ends, and says so', async () => {
    const driver = await rackWith(impulse(480, 0.1), unit('codec', { mode: 2, hiss: -30 }));
    const { left } = await driver.exportWav();
    expect(left).to.have.length(480 + 5 * 48000);
    expect(rms(left.subarray(-480))).to.be.below(rms(left.subarray(48000, 96000)) / 50);
    expect(await driver.notice()).to.include('did not end by itself');
  });

  it('rounds to 24 bits, and dithers to 16 so that a tone below the last bit survives', async () => {
    const input = sine(1000, 0.3 / 32768, 96000);
    const driver = await rackWith(input);
    const fine = await driver.exportWav('int24');
    expect(fine.bits).to.equal(24);
    expect(peak(fine.left.map((sample, i) => sample - input[i]))).to.be.at.most(2 ** -24);

    const { left, bits } = await driver.exportWav('int16');
    expect(bits).to.equal(16);
    // Triangular dither and rounding together leave half a step of noise, whatever the signal.
    expect(32768 * rms(left.map((sample, i) => sample - input[i]))).to.be.closeTo(0.5, 0.01);
    const share =
      left.reduce((sum, sample, i) => sum + sample * input[i], 0) /
      (input.length * rms(input) ** 2);
    expect(share).to.be.closeTo(1, 0.05);
  });

  it('writes FLAC, with the tags, and does not dither what already fits', async () => {
    const driver = await site.visit('/eq/');
    await driver.openAudio(fixture('audio/tagged.wav'));
    await driver.page.select('[aria-label="File type"]', 'flac');
    await driver.page.select('[aria-label="Sample format"]', 'int16');
    const { name, path } = await driver.download('Export FLAC');
    const [flac, wav] = [
      await decodeFile(readFileSync(path)),
      await decodeFile(fixture('audio/tagged.wav')),
    ];
    expect(name).to.equal('take (Outboard EQ).flac');
    expect(readFileSync(path, 'latin1')).to.match(/^fLaC/);
    expect([flac.left, flac.right, flac.tags]).to.eql([wav.left, wav.right, wav.tags]);
  });

  it('takes the looped passage alone, with its part of a lane and its place in time', async () => {
    const input = noise(0.5, 100 * 8000);
    const driver = await site.visit('/eq/');
    await driver.openAudio(monoWav(input, 8000));
    const points = [
      [0, 0],
      [0.01, 0],
      [0.015, 0.5],
    ];
    await driver.useChain(unit('eq', { output: -10 }, [{ parameter: 'output', points }]));
    await driver.page.focus('#position');
    for (const key of ['ArrowRight', 'ArrowRight', 'i', 'ArrowRight', 'o'])
      await driver.page.keyboard.press(key);
    await driver.page.click('[type=checkbox]');
    await driver.page.select('[aria-label="Sample format"]', 'float');
    const { left, tags } = await decodeFile(
      readFileSync((await driver.download('Export WAV')).path),
    );
    expect([left, tags]).to.eql([input.subarray(16000, 24000), { timeReference: 16000 }]);
  });

  it('keeps markers on their sound in a passage, and says what it could not carry', async () => {
    // Each marker stands on a click. The pedal delays the sound, and the export undoes that.
    const clicks = { Before: 8000, 'First hit': 17000, 'Second hit': 21600, After: 24000 };
    const input = generate(100 * 8000, (frame) =>
      Object.values(clicks).includes(frame) ? 0.5 : 0,
    );
    const driver = await site.visit('/');
    await driver.openAudio(withMarkers(monoWav(input, 8000), clicks, 'Xtra'));
    await driver.useChain(unit('ts808', { mix: 0 }));
    await driver.page.focus('#position');
    for (const key of ['ArrowRight', 'ArrowRight', 'i', 'ArrowRight', 'o'])
      await driver.page.keyboard.press(key);
    await driver.page.click('[type=checkbox]');

    const wav = readFileSync((await driver.download('Export WAV')).path);
    expect(markersIn(wav)).to.eql({ 'First hit': 1000, 'Second hit': 5600 });
    const loud = [...parseWav(wav).left.entries()].filter(([, sample]) => sample > 0.25);
    expect(loud.map(([frame]) => frame)).to.eql([1000, 5600]);
    await driver.page.waitForSelector('.notice::-p-text(Exported)');
    expect(await driver.notice()).to.match(/Not carried over: .*“Xtra”/);

    await driver.page.select('[aria-label="File type"]', 'flac');
    const flac = readFileSync((await driver.download('Export FLAC')).path, 'latin1');
    expect(flac.match(/CHAPTER\d+(=[\d:.]{12}|NAME=\w+ hit)/g)!.map((x) => x.split('=')[1])).to.eql(
      ['00:00:00.125', 'First hit', '00:00:00.700', 'Second hit'],
    );
  });

  it('warns before it clips, and offers three ways on', async () => {
    const input = sine(1000, 0.5, 4800);
    const driver = await rackWith(input, unit('eq', { output: 12 }));
    await driver.press('Export WAV');
    await driver.page.waitForSelector('[role=alert]::-p-text(peaks at +6.0 dBFS)');
    await driver.press('Cancel');
    await driver.page.waitForSelector('[role=status]::-p-text(cancelled)');

    expect(toDb(peak((await driver.exportWav('int24', 'Turn it down')).left))).to.be.closeTo(
      -0.1,
      0.001,
    );
    const louder = input.map((sample) => sample * fromDb(12));
    expect(nullDb((await driver.exportWav('int24', 'Use float')).left, louder)).to.be.below(-120);
    const clipped = louder.map((sample) => Math.min(Math.max(sample, -1), 1));
    expect(nullDb((await driver.exportWav('int24', 'Let it clip')).left, clipped)).to.be.below(
      -120,
    );
  });

  it('says that a reverb frozen from the start has nothing to hold', async () => {
    const driver = await rackWith(noise(0.1, 4800), unit('plate', { freeze: 1 }));
    await driver.exportWav();
    expect(await driver.notice()).to.include('Freeze was on from the start');
  });

  it('exports the file that is still being read, not the source before it', async () => {
    const driver = await rackWith(sine(1000, 0.5, 4800));
    await driver.page.$eval('#audio-file', (field) =>
      field.addEventListener('change', () => document.getElementById('export')!.click()),
    );
    const [{ name }] = await Promise.all([
      driver.download(),
      driver.choose('audio-file', 'next.wav', monoWav(sine(500, 0.5, 9600))),
    ]);
    expect(name).to.equal('next (Outboard).wav');
  });

  it('shows progress, can be cancelled, and works afterwards', async () => {
    const heavy = Array.from({ length: 4 }, () => unit('ts808', { oversampling: 2 }));
    const driver = await rackWith(noise(0.1, 120 * 48000), ...heavy);
    await driver.press('Export WAV');
    await driver.page.waitForFunction(() => document.querySelector('progress')?.value);
    await driver.press('Cancel');
    await driver.page.waitForSelector('[role=status]::-p-text(cancelled)');
    await driver.openSettings(settingsFile());
    await driver.press('Click');
    await driver.notice();
    expect((await driver.exportWav()).left).to.have.length(96000);
  });
});
