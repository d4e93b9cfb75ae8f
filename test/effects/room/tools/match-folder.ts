// Matches every impulse response in a folder, and prints the errors that the independent oracle finds.
//   npx tsx test/effects/room/tools/match-folder.ts FOLDER [room|plate]
// Unless an effect is given, files with "plate" in their path go to the plate, and the rest to the room.
// If the folder has a measures.json, with t30, levelDb and c80Db by file name, the errors are against that.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { blobSource } from '../../../../apps/formats/audio/byte-source.ts';
import { openAudio } from '../../../../apps/formats/audio/open-audio.ts';
import { matchSpace, type ReverbId } from '../../../../plugins/dsp.ts';
import { measuresOf, withoutDirectSound } from '../../../reference/space-measures.ts';
import {
  errorsAgainst,
  loudnessErrorsLu,
  MATCH_LIMITS,
  MAX_LOUDNESS_ERROR_LU,
} from '../../../support/match-judge.ts';

const [folder, chosenEffect] = process.argv.slice(2);
if (!folder) throw new Error('Give a folder of impulse responses.');
const measuresPath = join(folder, 'measures.json');
const published = existsSync(measuresPath) ? JSON.parse(readFileSync(measuresPath, 'utf8')) : {};

async function read(path: string) {
  const source = blobSource(new Blob([readFileSync(path)]));
  const { sampleRateHz, chunks } = await openAudio(source, { maxChannels: 32 });
  const parts: Float32Array[][] = [];
  for await (const chunk of chunks) parts.push(chunk.map((samples) => samples.slice()));
  const joined = async (_, channel: number) =>
    new Float32Array(await new Blob(parts.map((part) => part[channel] as BlobPart)).arrayBuffer());
  return { channels: await Promise.all(parts[0].map(joined)), sampleRateHz };
}

async function rowFor(name: string): Promise<string[]> {
  const path = join(folder, name);
  const id = (chosenEffect ?? (/plate/i.test(path) ? 'plate' : 'room')) as ReverbId;
  const { channels, sampleRateHz } = await read(path);
  const before = process.cpuUsage();
  const { settings, isClose } = await matchSpace(channels, sampleRateHz, id);
  const { user, system } = process.cpuUsage(before);
  const space =
    published[name] ?? measuresOf(withoutDirectSound(channels, sampleRateHz), sampleRateHz);
  const errors = await errorsAgainst(space, id, settings);
  const loudness = await loudnessErrorsLu(id, settings);
  const isWithin =
    Object.entries(MATCH_LIMITS).every(([key, limit]) => Math.abs(errors[key]) <= limit) &&
    loudness.every((lu) => Math.abs(lu) <= MAX_LOUDNESS_ERROR_LU);
  return [
    id,
    ...[space.t30[3], ...Object.values(errors)].map((value) => value.toFixed(1)),
    loudness.map((lu) => lu.toFixed(1)).join(', '),
    ((user + system) / 1e6).toFixed(1),
    isWithin ? 'yes' : 'no',
    isClose ? 'yes' : 'no',
  ];
}

console.log(
  'File | Effect | T30 at 1 kHz, s | T30 mean, % | T30 worst, % | Colour, dB | C80, dB | Loudness on guitar, drums, pad, LU | CPU, s | Within limits | Match says so',
);
for (const name of readdirSync(folder).filter((file) => !/\.(json|md|txt)$/.test(file))) {
  const row = await rowFor(name).catch(({ message }) => [message]);
  console.log([name, ...row].join(' | '));
}
