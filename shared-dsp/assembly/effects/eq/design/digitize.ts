// Converts an analog response to a digital one with the same magnitude, up to 0.4535 of the rate.
//
// The bilinear transform puts u = tan²(ω/2) where the prototype has (ω/2)², and so cramps the
// treble. This transform uses instead a ratio that follows (ω/2)² closely:
//
//     W(u) = u · (1 + B · u) / (1 + C · u + D · u²)
//
// Each analog root then becomes two: one in the main filter, and one in a mild correction of the
// top octaves. W's denominator is common to the poles and the zeros, and cancels.
import { ResponseShape } from '../filter/response-shape';

// These minimise the largest error of bells, shelves and cuts. See test/effects/eq/tools/fit-warp.py.
const B = 0.09721;
const C = 0.6915;
const D = 0.0419;
/** A correction this close to flat, 0.002 dB, is left out. A bell below 1 kHz seldom needs one. */
const NEGLIGIBLE = 2e-4;

/** √W divided by the frequency in radians. */
export function warpAt(radians: f64): f64 {
  const tangent = Math.tan(radians / 2);
  const u = tangent * tangent;
  return (tangent * Math.sqrt((1 + B * u) / (1 + u * (C + D * u)))) / radians;
}

/** A complex factor α · W + β of a power response, as (main · u + β) · (correction · u + 1). */
@final
class Factor {
  mainRe: f64 = 0;
  mainIm: f64 = 0;
  correctionRe: f64 = 0;
  correctionIm: f64 = 0;
  betaRe: f64 = 0;
  betaIm: f64 = 0;

  /** Solves square · u² + linear · u + β, which is the factor times W's denominator. */
  split(alpha: f64, betaRe: f64, betaIm: f64): void {
    const squareRe = B * alpha + D * betaRe;
    const squareIm = D * betaIm;
    const linearRe = alpha + C * betaRe;
    const linearIm = C * betaIm;
    // The discriminant, and its principal root.
    const re =
      linearRe * linearRe - linearIm * linearIm - 4 * (squareRe * betaRe - squareIm * betaIm);
    const im = 2 * linearRe * linearIm - 4 * (squareRe * betaIm + squareIm * betaRe);
    const larger = Math.sqrt((Math.sqrt(re * re + im * im) + abs(re)) / 2);
    const smaller = im / (2 * larger);
    const mainRe = (linearRe + (re < 0 ? abs(smaller) : larger)) / 2;
    const mainIm = (linearIm + (re < 0 ? copysign(larger, im) : smaller)) / 2;
    const perSize = 1 / (mainRe * mainRe + mainIm * mainIm);
    this.mainRe = mainRe;
    this.mainIm = mainIm;
    this.correctionRe = (squareRe * mainRe + squareIm * mainIm) * perSize;
    this.correctionIm = (squareIm * mainRe - squareRe * mainIm) * perSize;
    this.betaRe = betaRe;
    this.betaIm = betaIm;
  }
}

/** square · s² + linear · s + constant, with its roots in the left half plane. */
@final
class Quadratic {
  square: f64 = 0;
  linear: f64 = 0;
  constant: f64 = 0;

  /** Sets the coefficients of the quadratic whose power at s = j√u is square · u² + linear · u + constant. */
  fromPower(square: f64, linear: f64, constant: f64): void {
    this.square = Math.sqrt(square);
    this.constant = Math.sqrt(constant);
    this.linear = Math.sqrt(max(linear + 2 * this.square * this.constant, 0));
  }
}

const first = new Factor();
const second = new Factor();

/** A prototype's numerator or denominator, split between the main filter and the correction. */
@final
class Polynomial {
  readonly main: Quadratic = new Quadratic();
  readonly correction: Quadratic = new Quadratic();

  /** Splits high · x² + middle · x + low, where x is s over `tuning`. */
  split(high: f64, middle: f64, low: f64, tuning: f64): void {
    const scale = 1 / (tuning * tuning);
    const discriminant = middle * middle - 4 * high * low;
    if (discriminant > 0) {
      const pivot = (middle + Math.sqrt(discriminant)) / 2;
      first.split((scale * high * high) / pivot, pivot, 0);
      second.split(scale * pivot, (low * low) / pivot, 0);
    } else {
      const cosine = high * low > 0 ? (middle * middle) / (2 * high * low) - 1 : 1;
      const sine = Math.sqrt(max(1 - cosine * cosine, 0));
      first.split(scale * high, low * cosine, low * sine);
      second.split(scale * high, low * cosine, -low * sine);
    }
    // The two factors are real or conjugate, so their products have no imaginary part.
    this.main.fromPower(
      first.mainRe * second.mainRe - first.mainIm * second.mainIm,
      first.mainRe * second.betaRe +
        second.mainRe * first.betaRe -
        2 * first.mainIm * second.betaIm,
      low * low,
    );
    this.correction.fromPower(
      first.correctionRe * second.correctionRe - first.correctionIm * second.correctionIm,
      first.correctionRe + second.correctionRe,
      1,
    );
  }
}

const zeros = new Polynomial();
const poles = new Polynomial();

/** Turns `shape` from a prototype, whose s is j√W, into the main filter, and finds its correction. */
export function digitize(shape: ResponseShape, correction: ResponseShape): void {
  const dry = shape.dry;
  zeros.split(dry, (dry + shape.band) * shape.damping, dry + shape.low, shape.tuning);
  poles.split(1, shape.damping, 1, shape.tuning);
  const scalesInput = shape.scalesInput;
  divide(shape, zeros.main, poles.main);
  shape.scalesInput = scalesInput;
  divide(correction, zeros.correction, poles.correction);
  if (abs(correction.band) + abs(correction.low) < NEGLIGIBLE) correction.flatten();
}

function divide(shape: ResponseShape, above: Quadratic, below: Quadratic): void {
  shape.tuning = Math.sqrt(below.constant / below.square);
  shape.make(
    below.linear / (below.square * shape.tuning),
    above.constant / below.constant,
    above.linear / below.linear,
    above.square / below.square,
  );
}
