/** Dattorro 1997, "Effect Design, Part 1", section 2. Frequencies are in radians per sample. */

/** Takes one sample and gives one. */
export type Filter = (x: number) => number;

/** Eq. 10. */
export const gammaOf = (centre: number): number => -Math.cos(centre);

/** Eq. 14. */
export function betaOf(centre: number, q: number): number {
  const t = Math.tan(centre / (2 * q));
  return (1 - t) / (1 + t);
}

/** Eq. 13: the lower and upper frequency at half the power excursion. */
export function halfPowerEdges(centre: number, q: number): [number, number] {
  const beta = betaOf(centre, q);
  const middle = (1 + beta) ** 2 * Math.cos(centre);
  const root = Math.sqrt(2 * (1 + beta ** 2) - (1 + beta) ** 2 * Math.cos(centre) ** 2);
  const edge = (sign: number): number =>
    Math.acos((middle + sign * (beta - 1) * root) / (2 * (1 + beta ** 2)));
  return [edge(-1), edge(+1)];
}

/** Fig. 7: the lattice whose transfer function is Eq. 6. */
export function latticeAllpass(centre: number, q: number): Filter {
  const gamma = gammaOf(centre);
  const beta = betaOf(centre, q);
  let inner = 0;
  let outer = 0;
  return (x) => {
    const afterBeta = x - beta * outer;
    const afterGamma = afterBeta - gamma * inner;
    const y = beta * afterBeta + outer;
    outer = gamma * afterGamma + inner;
    inner = afterGamma;
    return y;
  };
}

/** The all-pass of the shelves of footnote 20: +1 at DC, −j at the corner, −1 at Nyquist. */
export function firstOrderAllpass(corner: number): Filter {
  const t = Math.tan(corner / 2);
  const c = (t - 1) / (t + 1);
  let state = 0;
  return (x) => {
    const y = c * x + state;
    state = x - c * y;
    return y;
  };
}

/** Fig. 9 and Table 3: from a notch at k = 0, by cuts and resonators, to the perfect one at 2. */
export function cutOrResonator(allpass: Filter, k: number): Filter {
  return (x) => (x + (1 - k) * allpass(x)) / (1 + Math.abs(1 - k));
}

/** Fig. 14 and Table 4: a gain of 1 where the all-pass is +1, and of k where it is −1. */
export function regaliaMitra(allpass: Filter, k: number): Filter {
  return (x) => {
    const a = allpass(x);
    return (x + a) / 2 + (k * (x - a)) / 2;
  };
}
