import { expect } from 'chai';
import { describe, it } from 'node:test';
import { decodeFile } from '../support/audio-files.ts';
import { magnitudeAt, nullDb } from '../support/measure.ts';
import { generate } from '../support/signals.ts';
import { fixture } from './fixture.ts';
import { useBrowser } from './page-driver.ts';
import { parseWav, wavHeader } from '../support/wav.ts';

const audio = (name) => fixture(`audio/${name}`);
const firstPart = (name, share) => audio(name).subarray(0, Math.floor(audio(name).length * share));

/** What test/fixtures/audio/make.sh puts in every file. */
const tone = (hz, steps, frames, rate) =>
  generate(frames, (i) => Math.round(steps * Math.sin((2 * Math.PI * hz * i) / rate)) / 32768);

// The EQ's defaults pass audio unchanged, so its export shows exactly what was read.
describe('audio files', () => {
  const site = useBrowser();

  it('give the very same samples in every lossless form', async () => {
    const driver = await site.visit('/eq/');
    const plain = audio('s16le.wav');
    // An odd-sized chunk and its padding, before the format.
    const withJunk = Buffer.concat([
      plain.subarray(0, 12),
      Buffer.from('JUNK\x03\0\0\0abc\0'),
      plain.subarray(12),
    ]);
    const names =
      's16le.wav s24le.wav s32le.wav f32le.wav f64le.wav rf64.wav streamed.wav s16be.aiff s24be.aiff s16le.aiff f32be.aiff s16.flac s24.flac';
    for (const [name, content] of [
      ...names.split(' ').map((each) => [each, audio(each)]),
      ['junk.wav', withJunk],
    ] as any) {
      expect(await driver.openAudio(content, name), name).to.equal('');
      const { left, right, rate } = await driver.exportWav();
      const frames = name.endsWith('flac') ? 11025 : 882;
      expect([rate, left.length], name).to.deep.equal([22050, frames]);
      expect(nullDb(left, tone(440, 16384, frames, rate)), name).to.equal(-Infinity);
      expect(nullDb(right, tone(1000, 8192, frames, rate)), name).to.equal(-Infinity);
    }
  });

  it('keep their rate, length and tones in the coarse and lossy forms', async () => {
    const driver = await site.visit('/eq/');
    const cases = [
      ['u8.wav', 22050, 0.04],
      ['s8.aiff', 22050, 0.04],
      ['mulaw.wav', 22050, 0.04],
      ['lame.mp3', 44100, 1],
      ['vorbis.ogg', 32000, 1],
      ['opus.ogg', 48000, 1],
    ] as const;
    for (const [name, ownRate, seconds] of cases) {
      expect(await driver.openAudio(audio(name), name), name).to.equal('');
      const { left, right, rate } = await driver.exportWav();
      expect(rate, name).to.equal(ownRate);
      expect(left.length / rate, name).to.be.closeTo(seconds, 0.01);
      expect((2 * magnitudeAt(left, 440, rate)) / left.length, name).to.be.closeTo(0.5, 0.03);
      expect((2 * magnitudeAt(right, 1000, rate)) / left.length, name).to.be.closeTo(0.25, 0.02);
    }
  });

  it('in AAC open at their true rate, with and without WebCodecs', async () => {
    const driver = await site.visit('/eq/');
    for (const route of ['WebCodecs', 'decodeAudioData']) {
      for (const [name, ownRate, seconds] of [
        ['he-aac.aac', 44100, 3.06],
        ['aac.mov', 44100, 1],
        ['96k.m4a', 96000, 1],
      ] as const) {
        expect(await driver.openAudio(audio(`ordinary/${name}`), name), route).to.equal('');
        const { left, rate } = await driver.exportWav();
        expect(rate, `${name} by ${route}`).to.equal(ownRate);
        expect(left.length / rate, `${name} by ${route}`).to.be.closeTo(seconds, 0.01);
        if (name === 'aac.mov')
          expect(nullDb(left, parseWav(audio('ordinary/source.wav')).left)).to.be.below(-15);
      }
      await driver.page.evaluate('delete window.AudioDecoder');
    }
  });

  it('give the same samples as in Node', async () => {
    const driver = await site.visit('/eq/');
    for (const name of [
      'loud.mp3',
      'joined-mono-stereo.mp3',
      'late-start.ogg',
      'opus.mp4',
      '32-bit.flac',
    ]) {
      await driver.openAudio(audio(`ordinary/${name}`), name);
      const [shown, expected] = [
        await driver.exportWav(),
        await decodeFile(audio(`ordinary/${name}`)),
      ];
      expect([shown.rate, shown.right.length]).to.eql([
        expected.sampleRateHz,
        expected.right.length,
      ]);
      expect(nullDb(shown.right, expected.right), name).to.be.below(-200);
    }
  });

  it('that are cut off offer the part that can be read', async () => {
    const driver = await site.visit('/eq/');
    const cut = audio('ordinary/source.wav').subarray(0, 44 + 4 * 22050);
    expect(await driver.openAudio(cut)).to.include('is cut off: it holds 0:00.5 of its 0:01.0');
    await driver.press('Open the 0:00.5 that can be read');
    await driver.page.waitForSelector('::-p-text(the part that could be read)');
    expect((await driver.exportWav()).left).to.have.length(22050);
  });

  it('are converted, with a word, from a rate that the effects do not run at', async () => {
    const driver = await site.visit('/eq/');
    expect(await driver.openAudio(audio('384k-mono.wav'))).to.include('from 384 kHz to 192 kHz');
    const { right, rate } = await driver.exportWav();
    expect(nullDb(right.subarray(100), tone(440, 16384, 3700, rate).subarray(100))).to.be.below(
      -60,
    );
  });

  it('go by their content, and keep their name as text', async () => {
    const driver = await site.visit('/eq/');
    const name = '<img src=x onerror=alert(1)> Café 録音 #1 100%.mp3';
    expect(await driver.openAudio(audio('s16.flac'), name)).to.equal('');
    expect(await driver.page.$eval('.file-name', (shown) => shown.textContent)).to.equal(name);
    expect((await driver.exportWav()).name).to.include('Café 録音 #1 100% (Outboard');
  });

  it('can be dropped on the page', async () => {
    const driver = await site.visit('/eq/');
    const drop = (bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], 'dropped'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    };
    await driver.page.evaluate(drop, [...audio('s16le.wav')]);
    await driver.page.waitForSelector('.file-name::-p-text(dropped)');
    expect((await driver.exportWav()).left).to.have.length(882);
  });

  it('are refused with the cause, and the page keeps what it had', async () => {
    const driver = await site.visit('/eq/');
    await driver.openAudio(audio('s16le.wav'), 'good.wav');
    const cases: [Buffer, RegExp][] = [
      [Buffer.alloc(0), /is empty/],
      [wavHeader(0, 2, 48000), /is empty/],
      [Buffer.from('Dear diary, this is no recording at all.'), /is not audio/],
      [fixture('../../plugins/eq/thumbnail.png'), /is not audio/],
      [audio('surround.wav'), /has 6 channels/],
      [audio('surround.flac'), /has 6 channels/],
      [audio('s16le.wav').subarray(0, 30), /is cut off/],
      [audio('s16.flac').subarray(0, 20), /cut off/],
      ...['s24le.wav', 's16be.aiff', 's16.flac', 'lame.mp3', 'vorbis.ogg', 'opus.ogg'].map(
        (name): [Buffer, RegExp] => [firstPart(name, 0.7), /cut off/],
      ),
      [wavHeader(10, 2, 0), /sample rate as 0 Hz/],
      // Only the header is there, so the refusal cannot have waited to read the rest.
      [
        wavHeader(48000 * 60 * 120, 2, 48000, 2),
        /too long: 120.0 minutes, where the limit at 48 kHz is 93.8.*outboard-wam render/,
      ],
    ];
    for (const [content, cause] of cases) {
      expect(await driver.openAudio(content, 'bad.wav'))
        .to.match(cause)
        .and.include('“bad.wav”');
    }
    expect((await driver.exportWav()).name).to.match(/^good /);
  });
});
