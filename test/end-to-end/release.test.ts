/** Released command lines keep their results. A fixture here is never recorded again. */
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { inProject } from '../../scripts/lib/project.ts';
import { calibrationBy, renderedBy } from '../release/command-lines.ts';
import { sketchFromText } from '../release/sketch.ts';
import { nullDb } from '../support/measure.ts';
import { CLI } from './command.ts';

/** The first release, e670f95, had no command that renders. */
const RELEASES = ['7f214b4'];

for (const commit of RELEASES) {
  const path = inProject('test/fixtures/command-lines', `${commit}.json`);
  const release = JSON.parse(readFileSync(path, 'utf8'));

  describe(`the command, against release ${commit}`, () => {
    for (const [line, { format, sound }] of Object.entries<any>(release.renders)) {
      it(`keeps the format and length, and nulls below −60 dB: ${line}`, () => {
        const now = renderedBy(CLI, line);
        expect(now.format).to.deep.equal(format);
        expect(nullDb(sketchFromText(now.sound), sketchFromText(sound))).to.be.below(-60);
      });
    }

    for (const [line, result] of Object.entries(release.conversions)) {
      it(`keeps every sample: ${line}`, () => {
        expect(renderedBy(CLI, line)).to.deep.equal(result);
      });
    }

    it('prints the same calibration', () => {
      expect(calibrationBy(CLI)).to.deep.include(release.calibration);
    });
  });
}
