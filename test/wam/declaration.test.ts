import { expect } from 'chai';
import fc from 'fast-check';
import { formatQuantity, parseQuantity } from '../../shared-dsp/src/declaration/quantity-text.ts';
import { DEFINITIONS } from '../../plugins/definitions.ts';

describe('typed values', () => {
  const readable: [string, any, number][] = [
    ['2.5k', 'Hz', 2500],
    ['2,5 kHz', 'Hz', 2500],
    ['1,200', 'Hz', 1200],
    ['1,200 kHz', 'Hz', 1200],
    ['1 200 Hz', 'Hz', 1200],
    ['-6dB', 'dB', -6],
    ['−6', 'dB', -6],
    ['+.5', 'dB', 0.5],
    ['0,625', '', 0.625],
    ['120 ms', 's', 0.12],
    ['1.2s', 'ms', 1200],
    ['90', '°', 90],
    ['90°', '°', 90],
    ['90 deg', '°', 90],
    ['12', 'µs', 12],
    ['12us', 'µs', 12],
    ['12 µs', 'µs', 12],
    ['12 \u03bcs', 'µs', 12],
    ['0.1 ms', 'µs', 100],
    ['100', 'nF', 100],
    ['100n', 'nF', 100],
    ['100 nF', 'nF', 100],
    ['0.1u', 'nF', 100],
    ['0.1uF', 'nF', 100],
    ['0.1 µF', 'nF', 100],
  ];
  for (const [text, unit, value] of readable) {
    it(`reads "${text}" as ${value} ${unit}`, () =>
      expect(parseQuantity(text, unit)).to.equal(value));
  }

  it('reads nothing from text that is not a number in that unit', () => {
    for (const text of ['', 'loud', '6 dB', '1.2.3', '1,2,3', '--4', '5 constructor', 'Infinity']) {
      expect(parseQuantity(text, 'Hz'), text).to.be.undefined;
    }
  });
});

describe('shown values', () => {
  const shown: [number, any, string][] = [
    [90.2, '°', '90°'],
    [-125, 'µs', '−125.0 µs'],
    [3.14, 'µs', '3.1 µs'],
    [47, 'nF', '47.0 nF'],
    [220, 'nF', '220 nF'],
  ];
  for (const [value, unit, text] of shown) {
    it(`shows ${value} ${unit} as "${text}"`, () =>
      expect(formatQuantity(value, unit)).to.equal(text));
  }
});

describe('every declared parameter', () => {
  const parameters = Object.values<any>(DEFINITIONS).flatMap((each) =>
    Object.values<any>(each.parameters),
  );
  const forAll = (check) =>
    fc.assert(
      fc.property(
        fc.constantFrom(...parameters),
        fc.integer({ min: 0, max: 1000 }).map((step) => step / 1000),
        check,
      ),
      {
        seed: 808,
        numRuns: 5000,
      },
    );

  it('reads its own text back as the same text', () => {
    forAll((parameter, position) => {
      const text = parameter.format(parameter.fromPosition(position));
      expect(parameter.format(parameter.parse(text))).to.equal(text);
    });
  });

  it('stays in range over its travel, and converts back to the same position', () => {
    forAll((parameter, position) => {
      const value = parameter.fromPosition(position);
      expect(value).to.be.within(parameter.min, parameter.max);
      expect(parameter.fromPosition(parameter.toPosition(value))).to.be.closeTo(
        value,
        1e-9 * (parameter.max - parameter.min),
      );
    });
  });
});
