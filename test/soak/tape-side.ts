// npm run soak:export -- [minutes] [rate]: a whole tape side through the codec's page, in and out as files.
import { expect } from 'chai';
import { closeSync, mkdtempSync, openSync, readSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { it } from 'node:test';
import { useBrowser } from '../end-to-end/page-driver.ts';
import { wavHeader } from '../support/wav.ts';
import { noise } from '../support/signals.ts';

const [minutes = 45, rate = 48000] = process.argv.slice(2).map(Number);
const site = useBrowser();

function bytesAt(path: string, position: number, length: number) {
  const [file, bytes] = [openSync(path, 'r'), Buffer.alloc(length)];
  readSync(file, bytes, 0, length, position);
  closeSync(file);
  return bytes;
}

it(`exports ${minutes} minutes of stereo at ${rate} Hz`, async (test) => {
  const scratch = mkdtempSync(join(tmpdir(), 'outboard-tape-'));
  test.after(() => rmSync(scratch, { recursive: true }));
  const [path, frames] = [join(scratch, 'Side A.wav'), minutes * 60 * rate];
  const second = Buffer.from(Int16Array.from(noise(3000, 2 * rate)).buffer);
  const file = openSync(path, 'w');
  writeSync(file, wavHeader(frames, 2, rate, 2));
  for (let i = 0; i < minutes * 60; i++) writeSync(file, second);
  closeSync(file);

  const driver = await site.visit('/codec/');
  driver.page.setDefaultTimeout(0);
  const startMs = performance.now();
  await driver.chooseFromDisk('audio-file', path);
  expect(await driver.notice()).to.equal('');
  const readMs = performance.now();
  const exported = (await driver.download('Export WAV')).path;
  const seconds = (ms) => (ms / 1000).toFixed(1);
  console.log(
    `Read in ${seconds(readMs - startMs)} s, exported in ${seconds(performance.now() - readMs)} s.`,
  );

  expect((statSync(exported).size - 44) / 6).to.be.within(frames, frames + rate);
  // The input repeats every second, so the last second must equal an early one.
  const secondAt = (index) => {
    const bytes = bytesAt(exported, 44 + 6 * rate * index, 6 * rate);
    return Array.from({ length: 2 * rate }, (_, i) => bytes.readIntLE(3 * i, 3));
  };
  const [early, last] = [secondAt(10), secondAt(minutes * 60 - 1)];
  expect(early.some((sample) => sample > 100_000)).to.be.true;
  expect(last.every((sample, i) => Math.abs(sample - early[i]) <= 2)).to.be.true;
});
