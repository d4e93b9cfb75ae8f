/** The walk-through of docs/tapes.md, by its own commands. */
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { inProject } from '../../scripts/lib/project.ts';
import { band, held, hiss, mixed, skewed, spliced } from '../effects/codec/transfer.ts';
import { filtered } from '../reference/codec/deck.ts';
import { decodeFile } from '../support/audio-files.ts';
import { fromDb, highPass, nullDb, rms, toDb } from '../support/measure.ts';
import { CLI, useFolder } from './command.ts';
import { useBrowser } from './page-driver.ts';
import { parseWav, stereoWav } from '../support/wav.ts';

const RATE = 48000;
const TRUTH = { reference: -17, balance: 1.2, azimuth: 60 };
/** While the azimuth is corrected, both sides are this late. */
const ALIGNER_FRAMES = 7;

/** The bilinear transform of (1 + s·√g/ω) / (1 + s/(√g·ω)), which has half of its gain at 6 kHz. */
function trebleShelf(samples: Float32Array, gainDb: number) {
  const [root, warp] = [fromDb(gainDb / 2), 1 / Math.tan((Math.PI * 6000) / RATE)];
  const [zero, pole] = [warp * root, warp / root];
  let last = 0;
  return samples.map(
    (x, i) =>
      (last =
        ((1 + zero) * x + (1 - zero) * (samples[i - 1] ?? 0) - (1 - pole) * last) / (1 + pole)),
  );
}

describe('a spoiled tape', { skip: process.platform === 'win32' }, () => {
  const [folder, site] = [useFolder(), useBrowser()];
  // The strings are white up to Nyquist, where no cassette holds anything and no delay is exact.
  const music = (seed) =>
    band(8, seed).map((side) => filtered(side, (hz) => [Number(hz < 18000), 0], RATE));
  const master = spliced(music(1), held(4, 400, [-12, -12]), music(2), held(2, 0, [0, 0]));
  const between = (samples, from, to) => samples.subarray(from * RATE, to * RATE);

  function transfer() {
    folder.write('master/tape.wav', stereoWav(master));
    folder.run(
      'render master/tape.wav -o master/encoded.wav --effect codec --set mode=Encode --format float --no-tail',
    );
    const { left, right } = parseWav(folder.read('master/encoded.wav'));
    const played = [left, right].map((side, index) =>
      trebleShelf(side, -3).map(
        (x) => x * fromDb(TRUTH.reference + 12 + (0.5 - index) * TRUTH.balance),
      ),
    );
    const wav = stereoWav(mixed(skewed(played, TRUTH.azimuth), hiss(22, TRUTH.reference - 55)));
    for (const name of ['side-a.wav', 'tapes/side-a.wav']) folder.write(name, wav);
    return wav;
  }

  function expectTheTruth({ parameterValues: { reference, balance, azimuth } }) {
    expect(reference.value).to.be.closeTo(TRUTH.reference, 0.1);
    expect(balance.value).to.be.closeTo(TRUTH.balance, 0.1);
    expect(azimuth.value).to.be.closeTo(TRUTH.azimuth, 1);
  }

  it('comes back through the documented commands', async (test) => {
    const spoiled = parseWav(transfer());
    const blocks = readFileSync(inProject('docs/tapes.md'), 'utf8').matchAll(/```sh\n([^]*?)```/g);
    const script = [...blocks]
      .map(([, lines]) => lines)
      .join('')
      .replaceAll('outboard-wam', `"${process.execPath}" "${CLI}"`);
    const { status, stderr } = spawnSync('sh', ['-ec', script], {
      cwd: folder.path(),
      encoding: 'utf8',
    });
    expect(status).to.equal(0);
    expect(stderr).to.match(/^outboard-wam: “tapes.side-a.wav”: The 400 Hz tone at 0:08 [^\n]*\n$/);
    expect([folder.list('restored'), folder.list('one-deck')]).to.eql([
      ['side-a.flac'],
      ['side-a.flac'],
    ]);
    // Calibrating while rendering is the same as calibrating first.
    expect(folder.read('restored/side-a.flac').equals(folder.read('one-deck/side-a.flac'))).to.be
      .true;
    const found = JSON.parse(`${folder.read('side-a.json')}`);
    expectTheTruth(found);

    const restored = await decodeFile(folder.read('side-a.flac'));
    // The right side came off the tape late, and the left is now delayed to match.
    const expected = master.map((side) =>
      skewed([side, side], TRUTH.azimuth)[1].map((x) => x * fromDb(TRUTH.reference + 12)),
    );
    const errorDb = ({ left, right }, lateFrames) =>
      Math.max(
        ...[left, right].map((side, i) =>
          nullDb(between(side.subarray(lateFrames), 12, 20), between(expected[i], 12, 20)),
        ),
      );
    const hissDb = ({ left }) => toDb(rms(highPass(between(left, 21, 22), 4000)));
    folder.run('render side-a.wav -o plain.flac --effect codec');
    const plain = await decodeFile(folder.read('plain.flac'));
    const [before, after, quieter] = [
      errorDb(plain, 0),
      errorDb(restored, ALIGNER_FRAMES),
      hissDb(spoiled) - hissDb(restored),
    ];
    test.diagnostic(JSON.stringify({ found: found.parameterValues, before, after, quieter }));
    expect(before).to.be.above(-10);
    expect(after).to.be.below(-30);
    // The decoder takes off 10 dB, of which the repair gives up to 3 back.
    expect(quieter).to.be.above(7);
  });

  it('is calibrated by the rack too, and one without a tone says so', async () => {
    const driver = await site.visit('/codec/');
    await driver.openAudio(transfer());
    await driver.press('Calibrate from the whole file');
    expect(await driver.notice()).to.include('tone at 0:08');
    expectTheTruth((await driver.savedSettings()).chain[0].state);

    folder.write('no-tone.wav', stereoWav(skewed(band(8), -25)));
    const { status, stdout, stderr } = folder.run('calibrate no-tone.wav');
    expect([status, Object.keys(JSON.parse(stdout).parameterValues)]).to.eql([0, ['azimuth']]);
    expect(stderr).to.include('No reference tone');
  });
});

describe('a box of tapes, with --calibrate', () => {
  const folder = useFolder();
  const tone = (leftDb, rightDb) => stereoWav(held(3, 400, [leftDb, rightDb]));
  const levelsOf = (name) => {
    const { left, right } = parseWav(folder.read(name));
    return [left, right].map((side) => toDb(Math.SQRT2 * rms(side.subarray(RATE, 2 * RATE))));
  };

  it('gives each tape its own calibration, and does not decode one without a tone', () => {
    folder.write('box/deck 1/a.wav', tone(-10, -12));
    folder.write('box/deck 2/a.wav', tone(-21, -19));
    folder.write('box/no-tone.wav', stereoWav(band(1)));
    const { status, stderr } = folder.run(
      'render box --out-dir out --calibrate --set output=-6 --no-tail',
    );
    expect(stderr)
      .to.match(/deck 1.a.wav”: .*Reference −11.0 dBFS and Balance 2.0 dB/)
      .and.match(/deck 2.a.wav”: .*Reference −20.0 dBFS and Balance −2.0 dB/)
      .and.match(/no-tone.wav” was not decoded. No reference tone/);
    expect([status, folder.list('out')]).to.eql([1, ['deck 1', 'deck 2']]);
    // The sides are balanced, and the decoder leaves a tone at the reference level within 0.5 dB.
    for (const level of levelsOf('out/deck 1/a.wav')) expect(level).to.be.closeTo(-17, 0.5);
    for (const level of levelsOf('out/deck 2/a.wav')) expect(level).to.be.closeTo(-26, 0.5);

    const forced = folder.run('render box/no-tone.wav -o out.wav --calibrate --set reference=-14');
    expect([forced.status, /No reference tone.*reference of --set/.test(forced.stderr)]).to.eql([
      0,
      true,
    ]);
  });

  it('puts the codec that it adds before the other effects', () => {
    folder.write('a.wav', tone(-10, -12));
    const rest = '--effect ts808 --no-tail';
    folder.run(`render a.wav -o added.wav ${rest} --calibrate`);
    folder.run(`render a.wav -o named.wav --effect codec ${rest} --calibrate`);
    expect(folder.read('added.wav').equals(folder.read('named.wav'))).to.be.true;
    expect(
      folder.run(`render a.wav -o late.wav ${rest} --effect codec --calibrate`).stderr,
    ).to.include('effects before the codec');
  });
});
