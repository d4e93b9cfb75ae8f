/** Match, judged by the independent oracle on synthetic responses whose decays are known. */
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { folder, serve } from '../../apps/command/static-server.ts';
import { drums, guitar, pad, sweep } from '../../apps/rack/sources/synthesis.ts';
import { matchModel } from '../../plugins/room/match-model.ts';
import { inProject } from '../../scripts/lib/project.ts';
import { Engine } from '../../shared-dsp/src/engine.ts';
import { compileModule } from '../../shared-dsp/src/module.ts';
import { measureSpace } from '../../shared-dsp/src/space/measure-space.ts';
import { renderImpulse } from '../../shared-dsp/src/space/render-impulse.ts';
import { measuresOf, OCTAVES_HZ } from '../reference/space-measures.ts';
import { encodeFile } from '../support/audio-files.ts';
import {
  errorsAgainst,
  loudnessErrorsLu,
  MATCH_LIMITS,
  MAX_LOUDNESS_ERROR_LU,
} from '../support/match-judge.ts';
import { firstDifference } from '../support/measure.ts';
import { generate, impulse, noise } from '../support/signals.ts';
import { decayAt, pcmFile, type SpaceRecipe, syntheticSpace } from '../support/synthetic-space.ts';
import { useFolder } from './command.ts';
import { useBrowser } from './page-driver.ts';

const { matchSpace, createEffect, effects } = await import(inProject('dist/dsp.js'));

// prettier-ignore
const SPACES: [effect: string, name: string, recipe: SpaceRecipe][] = [
  ['room', 'a booth in mono, with no direct sound', { seconds: 0.3, channelCount: 1 }],
  ['room', 'a studio at 96 kHz, with silence and a loud direct sound first', { seconds: 0.5, sampleRate: 96000, leadSeconds: 0.4, directDb: 15, predelayMs: 6 }],
  ['room', 'a church in four channels, in noise', { seconds: 1.3, bassRatio: 1.6, sampleRate: 22050, channelCount: 4, directDb: 0, predelayMs: 25, leadSeconds: 0.3, noiseDb: -45, lengthShare: 2 }],
  ['room', 'a dark hall that is cut short', { seconds: 2, trebleRatio: 0.35, tiltDbPerOctave: -3, sampleRate: 32000, directDb: -6, predelayMs: 50, lengthShare: 0.6 }],
  ['plate', 'a short, bright plate at 44.1 kHz', { seconds: 1.1, bassRatio: 0.8, trebleRatio: 0.7, tiltDbPerOctave: 0, sampleRate: 44100 }],
  ['plate', 'a long plate in noise', { seconds: 2.5, trebleRatio: 0.45, sampleRate: 22050, noiseDb: -55 }],
];

const refusalOf = (channels, rate = 48000, id?: string): Promise<string> =>
  matchSpace(channels, rate, id).then(
    ({ summary }) => `accepted: ${summary}`,
    ({ message }) => message,
  );

describe('matchSpace', () => {
  for (const [id, name, recipe] of SPACES) {
    it(`fits the ${id} to ${name}`, async () => {
      const { recording, reverberation, sampleRate } = syntheticSpace(recipe);
      const match = await matchSpace(recording, sampleRate, id);
      const errors = await errorsAgainst(measuresOf(reverberation, sampleRate), id, match.settings);
      for (const [key, limit] of Object.entries(MATCH_LIMITS))
        expect(Math.abs(errors[key]), key).to.be.below(limit);
      for (const lu of await loudnessErrorsLu(id, match.settings))
        expect(Math.abs(lu), 'loudness').to.be.below(MAX_LOUDNESS_ERROR_LU);
      expect(match.isClose, match.summary).to.be.true;
      expect(match.decays.map(({ hz }) => hz)).to.eql(OCTAVES_HZ);
      // Under 1 kHz, one short burst of noise strays too far from its own recipe.
      for (const { hz, spaceSeconds } of match.decays.slice(3, 6))
        expect(spaceSeconds / decayAt(recipe, hz), `${hz} Hz`).to.be.closeTo(1, 0.08);
      expect([...Object.keys(match.settings), 'mix', 'bypass']).to.have.members(
        Object.keys(effects[id].parameters),
      );
    });
  }

  it('gives the same settings every time and at any level, and leaves its input alone', async () => {
    const { recording } = syntheticSpace({ seconds: 0.4, sampleRate: 22050, directDb: 0 });
    const copy = recording.map((samples) => samples.slice());
    const first = await matchSpace(recording, 22050);
    expect(recording).to.eql(copy);
    const quiet = recording.map((samples) => samples.map((sample) => sample / 256));
    expect(await matchSpace(quiet, 22050, 'room')).to.eql(first);
  });

  it('finds the bass decay of short files without bias', async () => {
    let meanRatio = 0;
    for (let seed = 1; seed <= 24; seed++) {
      const recipe = { seconds: 1, sampleRate: 8000, channelCount: 1, lengthShare: 0.45, seed };
      const { bands } = measureSpace(syntheticSpace(recipe).recording, 8000);
      for (const { hz, t30Seconds } of bands.filter((band) => [125, 250].includes(band.hz)))
        meanRatio += t30Seconds / decayAt(recipe, hz) / 48;
    }
    expect(meanRatio).to.be.closeTo(1, 0.04);
  });

  it('holds a trial’s values in their ranges, as a long space calls for a Size over 400 %', async () => {
    const engine = new Engine(await compileModule());
    const [beyond, largest] = [520, 400].map((size) =>
      renderImpulse(engine, matchModel, { size }, 0.5),
    );
    expect(firstDifference(beyond[0], largest[0])).to.equal(-1);
  });

  it('says which octaves a low sample rate leaves out', async () => {
    const match = await matchSpace(
      syntheticSpace({ seconds: 0.5, sampleRate: 8000 }).recording,
      8000,
    );
    expect(match.summary).to.include('No decay could be measured at 4 kHz, 8 kHz.');
  });

  it('says how far off it is from an echo and from a gated reverb', async () => {
    const echo = generate(16000, (i) => (i % 2400 === 0 ? 0.4 ** (i / 2400) : 0));
    const gated = noise(0.3, 9600).fill(0, 5600);
    for (const response of [echo, gated]) {
      const { isClose, summary, errors } = await matchSpace([response], 16000);
      expect(isClose).to.be.false;
      expect(summary).to.match(
        /^The room cannot come close to this space\. Decay is off by [\d.]+ %/,
      );
      expect(Math.max(errors.envelopeDb / 4, errors.t30WorstPercent / 10)).to.be.above(1.2);
    }
  });

  it('refuses what is no impulse response, with the cause', async () => {
    const [rising] = sweep();
    const room = await createEffect('room', 48000, { mix: 50 });
    const linearSweep = generate(96000, (i) => 0.5 * Math.sin((i * i) / 80000));
    const music = /is not an impulse response: .* as music/;
    const cases: [name: string, channels: readonly Float32Array[], cause: RegExp][] = [
      ['drums', drums(), music],
      ['a guitar', guitar(), music],
      ['a pad', pad(), music],
      [
        'one plucked note',
        [generate(48000, (i) => Math.sin(0.04 * i) * Math.exp(-i / 8000))],
        music,
      ],
      ['noise', [noise(0.3, 96000)], music],
      ['a sweep', [rising], /is a sweep\. Deconvolve/],
      ['a sweep played in a room', room.process(rising), /is a sweep/],
      ['a falling sweep', [rising.toReversed()], /is a sweep/],
      ['a linear sweep', [linearSweep], /is a sweep/],
      ['silence', [new Float32Array(48000)], /is silent\./],
      ['no samples', [new Float32Array(0)], /is silent\./],
      ['dither', [noise(3e-5, 96000)], /is silent, but for faint noise/],
      ['a click', [impulse(48000)], /holds no reverberation/],
      ['NaN', [impulse(48000, NaN, 99)], /not finite/],
      ['31 s', [impulse(31 * 48000)], /is longer than 30 s/],
    ];
    room.destroy();
    for (const [name, channels, cause] of cases)
      expect(await refusalOf(channels), name).to.match(cause);
  });

  it('names a wrong argument', async () => {
    const samples = noise(1, 100);
    expect(await refusalOf(samples)).to.include('one Float32Array for each channel');
    expect(await refusalOf([samples, samples.subarray(1)])).to.include('differ in length: 100, 99');
    expect(await refusalOf([samples], 48)).to.include('has a sample rate of 48 Hz');
    expect(await refusalOf([samples], 48000, 'eq')).to.include('not "eq"');
  });
});

describe('outboard-wam match', () => {
  const cwd = useFolder();
  const site = useBrowser();
  const { recording } = syntheticSpace({
    seconds: 0.9,
    sampleRate: 32000,
    channelCount: 4,
    directDb: 3,
  });

  it('refuses with the name and the cause, and prints no state', () => {
    cwd.write('quiet.wav', pcmFile([new Float32Array(8000)], 8000));
    const { status, stdout, stderr } = cwd.run('match quiet.wav');
    expect([status, stdout]).to.eql([1, '']);
    expect(stderr).to.include('“quiet.wav” is silent.');
  });

  for (const [id, name, content] of [
    ['room', 'b-format.wav', async () => pcmFile(recording, 32000)],
    [
      'plate',
      'stereo.flac',
      () => encodeFile(recording.slice(0, 2), 'flac', { sampleRateHz: 32000, format: 'int24' }),
    ],
  ] as const) {
    it(`prints the state that the ${id} gets from ${name}, copied alone to another origin`, async () => {
      cwd.write(name, await content());
      const { stdout, stderr } = cwd.run(`match ${name}${id === 'room' ? '' : ` --effect ${id}`}`);
      expect(stderr).to.include('Matched. Decay is off by');
      const printed = JSON.parse(stdout);
      expect(printed.parameterValues).not.to.have.property('mix');

      const plugin = await serve([folder(inProject('dist', id))]);
      const files = {
        '/': '<!doctype html><body><script type="module" src="/host.js"></script>',
        '/host.js': `import { initializeWamHost } from '/index.js';
          import Reverb from '${plugin.origin}/index.js';
          const context = new OfflineAudioContext(2, 128, 48000);
          const reverb = await Reverb.createInstance((await initializeWamHost(context))[0], context);
          window.node = reverb.audioNode;
          document.body.append(await reverb.createGui());`,
      };
      const policy = `default-src 'self'; script-src 'self' ${plugin.origin} blob: 'wasm-unsafe-eval'`;
      const page = ({ url }, response, next) => {
        if (!(url in files)) return next();
        const type = url === '/' ? 'text/html' : 'text/javascript';
        response.writeHead(200, { 'Content-Type': type, 'Content-Security-Policy': policy });
        response.end(files[url]);
      };
      const host = await serve([page, folder(inProject('node_modules/@webaudiomodules/sdk/dist'))]);
      const tab = await site.browser.newPage();
      try {
        await tab.goto(host.origin);
        const button = await tab.waitForSelector('body >>> .graph-bar .match');
        const [chooser] = await Promise.all([tab.waitForFileChooser(), button!.click()]);
        await chooser.accept([cwd.path(name)]);
        await tab.waitForFunction('node.getState().then((state) => state.matchedSpace)', {
          polling: 50,
        });
        const state: any = await tab.evaluate('node.getState()');
        expect(state.matchedSpace).to.eql(printed.matchedSpace);
        for (const { id: parameter, value } of Object.values<any>(printed.parameterValues))
          expect(state.parameterValues[parameter].value, parameter).to.equal(value);
      } finally {
        await tab.close();
        host.close();
        plugin.close();
      }
    });
  }
});
