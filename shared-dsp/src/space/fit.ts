/** Fits a reverb's parameters to the measures of a space, by playing an impulse through its kernel. */
import { presetValues } from '../declaration/definition.ts';
import type { Parameter } from '../declaration/parameter.ts';
import { constrain } from '../declaration/range.ts';
import type { Engine } from '../engine.ts';
import { bandEnvelopes, BANDS, isJudged } from './band-envelope.ts';
import { bandErrors, isWithin, judged, type MatchErrors, matchErrors } from './fit-errors.ts';
import { leastSquares } from './least-squares.ts';
import {
  arrivalMs,
  type BandMeasures,
  clarityDb,
  measure,
  midT30Seconds,
  type ResponseMeasures,
} from './measures.ts';
import { limit, mean, rms, sum } from './numbers.ts';
import { RENDER_RATE_HZ, renderImpulse } from './render-impulse.ts';
import type { FitPlan, ReverbModel, SpaceOutline, Values } from './reverb-model.ts';
import { sourceGainsDb } from './source-gains.ts';

/** A band is rendered for as long as the space takes to fall by 48 dB in it. The rest is extrapolated. */
const RENDERED_SHARE = 0.8;
const MAX_RENDER_SECONDS = 24;
/** No further plan is tried after this much sound. A count, unlike a clock, gives the same result every time. */
const RENDER_BUDGET_SECONDS = 220;
/** How many renders a plan takes, roughly. It only paces the progress report. */
const USUAL_RENDERS = 60;

/** No further plan is tried once the errors are under these. The envelope is left out, as no plan changes its shape. */
const GOOD_ERRORS: MatchErrors = {
  t30MeanPercent: 3.5,
  t30WorstPercent: 7,
  colorDb: 3.35,
  c80Db: 1,
  envelopeDb: Infinity,
  loudnessLu: 1.5,
};

export interface Fit {
  readonly values: Values;
  readonly reverb: ResponseMeasures;
  readonly errors: MatchErrors;
}

/** Grows like x / `unit` while x is small, and like its square beyond `knee`, so that the worst counts most. */
const penalty = (x: number, unit: number, knee: number): number =>
  (x / unit) * Math.hypot(1, x / knee);

export class SpaceFitter {
  private readonly outline: SpaceOutline;
  /** The clarity at these times shapes the start of the reverb. The first is C80. */
  private readonly clarities: readonly { ms: number; db: number; unitDb: number }[];
  private renders = 0;
  private renderedSeconds = 0;

  constructor(
    private readonly engine: Engine,
    private readonly model: ReverbModel,
    private readonly space: ResponseMeasures,
    private readonly onProgress?: (share: number) => void,
  ) {
    const nearest = (wantedHz: number): BandMeasures =>
      space.bands.reduce((a, b) => (a.hz * b.hz < wantedHz ** 2 ? b : a));
    const midSeconds = midT30Seconds(space.bands);
    const predelayMs = arrivalMs(space, 0.015);
    // The last two times are where an even decay has fallen by 2 and by 12 dB.
    this.clarities = [
      [80, 0.4],
      [predelayMs + Math.round(Math.max(33 * midSeconds, 10)), 2],
      [predelayMs + Math.round(200 * midSeconds), 1.5],
    ].map(([ms, unitDb]) => ({ ms, db: Math.round(10 * clarityDb(space, ms)) / 10, unitDb }));
    this.outline = {
      t30SecondsAt: (hz) => nearest(hz).t30Seconds,
      levelDbAt: (hz) => nearest(hz).levelDb - nearest(1000).levelDb,
      midT30Seconds: midSeconds,
      predelayMs,
      c80Db: this.clarities[0].db,
    };
  }

  fit(): Fit {
    let best: (Fit & { cost: number }) | undefined;
    for (const plan of this.model.plans(this.outline)) {
      const fit = this.finish(this.follow(plan));
      if (!best || fit.cost < best.cost) best = fit;
      if (isWithin(best.errors, GOOD_ERRORS) || this.renderedSeconds > RENDER_BUDGET_SECONDS) break;
    }
    return best as Fit;
  }

  /** Fits all of a plan's parameters, and then, with the delays held still, the rest once more. */
  private follow({ fixed, free }: FitPlan): Values {
    const { parameters } = this.model;
    const starts = Object.fromEntries(
      Object.entries(free).map(([id, { start, min = -Infinity, max = Infinity }]) => [
        id,
        constrain(parameters[id], limit(start, min, max)),
      ]),
    );
    const travelled = (values: Values, id: string): number =>
      parameters[id].toPosition(values[id]) - parameters[id].toPosition(starts[id]);

    const improve = (from: Values, ids: readonly string[], maxIterations: number): Values => {
      const valuesAt = (point: readonly number[]): Values => ({
        ...from,
        ...Object.fromEntries(ids.map((id, i) => [id, parameters[id].fromPosition(point[i])])),
      });
      const residualsAt = (point: readonly number[]): number[] => {
        const values = valuesAt(point);
        const pulls = ids.map((id) => (free[id].stiffness ?? 0.5) * travelled(values, id));
        return [...this.residuals(this.render(values, RENDERED_SHARE)), ...pulls];
      };
      const unknowns = ids.map((id) => {
        const { toPosition, min, max } = parameters[id];
        return {
          start: toPosition(from[id]),
          min: toPosition(Math.max(free[id].min ?? min, min)),
          max: toPosition(Math.min(free[id].max ?? max, max)),
          step: free[id].movesDelay ? 0.06 : 0.01,
        };
      });
      return this.rounded(valuesAt(leastSquares(residualsAt, unknowns, maxIterations).point));
    };

    const ids = Object.keys(free);
    const coarse = improve({ ...fixed, ...starts }, ids, 4);
    const smoothIds = ids.filter((id) => !free[id].movesDelay);
    return improve(coarse, smoothIds, 3);
  }

  /** Sets the level, and measures the result from a render that is long enough for the reverb itself. */
  private finish(fitted: Values): Fit & { cost: number } {
    const { parameters, levelId } = this.model;
    const draft = this.render(fitted, RENDERED_SHARE);
    const unlevelled = presetValues(parameters, { name: '', values: fitted }) as Values;
    const values = this.rounded({
      ...unlevelled,
      ...(levelId && { [levelId]: unlevelled[levelId] - this.excessDb(draft) }),
    });
    const reverb = this.render(values, 1.2, draft.bands);
    const errors = matchErrors(this.space, reverb, this.loudnessErrorsLu(reverb));
    const cost = sum(this.residuals(reverb).map((residual) => residual ** 2));
    return { values, reverb, errors, cost };
  }

  /** The errors that the fit minimises, each scaled by how much it matters. */
  private residuals(reverb: ResponseMeasures): number[] {
    const bands = bandErrors(this.space, reverb);
    const excessDb = this.excessDb(reverb);
    const t30Errors = judged(bands).map(({ t30Ratio }) => Math.abs(Math.log(t30Ratio)));
    const colorDb = rms(judged(bands).map(({ levelDb }) => levelDb));
    return [
      ...bands.flatMap(({ space, t30Ratio, levelDb }) => {
        const decayError = Math.log(t30Ratio);
        if (!isJudged(space.hz)) return [decayError / (space.hz < 125 ? 0.4 : 0.15), levelDb / 8];
        // A decay time that was mostly extrapolated is less certain.
        const trust = limit(space.rangeDb / 40, 0.4, 1);
        return [penalty(trust * decayError, 0.03, 0.07), levelDb / 2.5];
      }),
      // An error that nears its limit counts for much more, so that the others give way to it.
      Math.max(colorDb - 2.8, 0) / 0.15,
      Math.max(mean(t30Errors) - 0.042, 0) / 0.003,
      Math.max(Math.max(...t30Errors) - 0.085, 0) / 0.008,
      ...this.clarities.map(({ ms, db, unitDb }) =>
        penalty(clarityDb(reverb, ms) - db, unitDb, 4 * unitDb),
      ),
      ...this.loudnessErrorsLu(reverb).map((lu) => penalty(lu - excessDb, 1, 0.8)),
    ];
  }

  private loudnessErrorsLu(reverb: ResponseMeasures): number[] {
    return sourceGainsDb(reverb.bands).map((db, source) => db - this.model.studioGainsDb[source]);
  }

  /**
   * How far the level control must come down from its default to leave the loudest and the quietest
   * source equally far off, as far as its range allows.
   */
  private excessDb(reverb: ResponseMeasures): number {
    const { parameters, levelId } = this.model;
    if (!levelId) return 0;
    const { defaultValue, max } = parameters[levelId];
    const errors = this.loudnessErrorsLu(reverb);
    return Math.max((Math.max(...errors) + Math.min(...errors)) / 2, defaultValue - max);
  }

  /** Measures the reverb, rendering each band for a share of its decay time in `guide`. */
  private render(values: Values, share: number, guide?: readonly BandMeasures[]): ResponseMeasures {
    const { predelayMs, t30SecondsAt } = this.outline;
    const lengthMs = ({ hz }: { hz: number }): number => {
      // The band under 125 Hz only guides the fit, and is not worth a longer render.
      const guideHz = Math.max(hz, 125);
      const seconds =
        guide?.find((band) => band.hz === guideHz)?.t30Seconds ?? t30SecondsAt(guideHz);
      return Math.min(predelayMs, 500) + 250 + 1000 * Math.min(share * seconds, MAX_RENDER_SECONDS);
    };
    const seconds = Math.max(...BANDS.map(lengthMs)) / 1000;
    const response = renderImpulse(this.engine, this.model, values, seconds);
    this.renderedSeconds += seconds;
    this.renders++;
    this.onProgress?.(1 - Math.exp((-1.5 * this.renders) / USUAL_RENDERS));
    return measure(bandEnvelopes(response, RENDER_RATE_HZ, lengthMs), false);
  }

  /** Rounds the values to as many digits as a person would type. */
  private rounded(values: Values): Values {
    const round = (value: number, parameter: Parameter): number =>
      constrain(
        parameter,
        Number(parameter.unit === 'dB' ? value.toFixed(1) : value.toPrecision(3)),
      );
    const { parameters } = this.model;
    return Object.fromEntries(
      Object.entries(values).map(([id, value]) => [id, round(value, parameters[id])]),
    );
  }
}
