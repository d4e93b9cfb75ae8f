import {
  css,
  type CSSResultGroup,
  html,
  LitElement,
  svg,
  type TemplateResult,
  unsafeCSS,
} from 'lit';
import { property } from 'lit/decorators.js';
import { clamp } from '../../gui/clamp.ts';
import { defineElement } from '../../gui/define-element.ts';
import { ShapeLayer } from '../../gui/plot/shape-layer.ts';
import { SizeController } from '../../gui/plot/size-controller.ts';
import { formatQuantity } from '../../shared-dsp/src/declaration/quantity-text.ts';

/** Low enough to put the needle at rest, whatever the reference level. */
const FLOOR_DBFS = -80;
/** A screen reader is told no level below this. */
const SPOKEN_FLOOR_DBFS = -60;
const FALL_DB_PER_SECOND = 40;
/** The share of the way to a higher peak that the needle travels in one redraw. */
const RISE_SHARE = 0.6;

/** The scale, in decibels above the reference level. Like a deck's, it is widest near the mark. */
const SCALE = { minDb: -40, maxDb: 12, dbPerDoubling: 20 };
const NUMBERED_DB = [-20, -6, 0, 6];
const TICKS_DB = [-40, -30, -20, -15, -10, -6, -3, 3, 6, 9, 12];

/** The dial's geometry, in the units of its view box. The needle's pivot lies below the window. */
const DIAL = { width: 160, height: 88, pivotY: 134, scaleRadius: 98, sweepRadians: 1.28 };
const NEEDLE_RADIUS = 108;
const INK = '#262019';

function angleAt(db: number): number {
  const { minDb, maxDb, dbPerDoubling } = SCALE;
  const [low, at, high] = [minDb, clamp(db, minDb, maxDb), maxDb].map(
    (each) => 2 ** (each / dbPerDoubling),
  );
  return ((at - low) / (high - low) - 0.5) * DIAL.sweepRadians;
}

const pointAt = (radians: number, radius: number): [x: number, y: number] => [
  DIAL.width / 2 + radius * Math.sin(radians),
  DIAL.pivotY - radius * Math.cos(radians),
];

const arcPath = (fromDb: number, toDb: number, radius: number): string =>
  `M${pointAt(angleAt(fromDb), radius)}A${radius} ${radius} 0 0 1 ${pointAt(angleAt(toDb), radius)}`;

const tickPath = (db: number, from: number, to: number): string =>
  `M${pointAt(angleAt(db), DIAL.scaleRadius + from)}L${pointAt(angleAt(db), DIAL.scaleRadius + to)}`;

function numberAt(db: number): TemplateResult {
  const [x, y] = pointAt(angleAt(db), DIAL.scaleRadius + 11);
  return svg`<text x=${x} y=${y}>${db > 0 ? '+' : ''}${formatQuantity(db, '', 0)}</text>`;
}

/**
 * A tape deck's meter for one channel. It reads peaks against the reference level, which is the mark
 * on its scale. Only the needle's canvas changes with the signal or with the reference level.
 */
export class NeedleMeter extends LitElement {
  static override styles: CSSResultGroup = css`
    :host {
      position: relative;
      display: block;
      aspect-ratio: ${DIAL.width} / ${DIAL.height};
      overflow: hidden;
      border-radius: 6px;
      background: radial-gradient(75% 110% at 50% 100%, #fff3cf, #f0d59a 65%, #c9a867);
      box-shadow:
        inset 0 3px 8px #0008,
        0 0 0 2px #0b0c0f,
        0 0 0 3px #ffffff1c;
      -webkit-user-select: none;
      user-select: none;
    }
    svg,
    canvas,
    [role='meter'] {
      position: absolute;
      inset: 0;
      width: 100%;
      height: 100%;
    }
    path {
      fill: none;
      stroke: ${unsafeCSS(INK)};
    }
    .above {
      stroke: #b8402c;
      stroke-width: 3;
    }
    .mark {
      stroke: #067670;
      stroke-width: 3.5;
    }
    text {
      fill: ${unsafeCSS(INK)};
      font-size: 10px;
      text-anchor: middle;
    }
    .side {
      font-size: 13px;
      font-weight: 700;
    }
  `;

  /** The channel's short name. */
  @property() label = '';
  private readonly size = new SizeController(this);
  private layer: ShapeLayer | undefined;
  private referenceDbfs = 0;
  private levelDbfs = FLOOR_DBFS;
  private shownAtMs = 0;
  private spokenDbfs = NaN;

  /** The level in dBFS that puts the needle on the mark. */
  get markDb(): number {
    return this.referenceDbfs;
  }

  set markDb(dbfs: number) {
    this.referenceDbfs = dbfs;
    this.drawNeedle();
  }

  /** Takes the linear peak since the last call. */
  showPeak(peak: number): void {
    const nowMs = performance.now();
    const fallenDbfs = this.levelDbfs - (FALL_DB_PER_SECOND * (nowMs - this.shownAtMs)) / 1000;
    const peakDbfs = 20 * Math.log10(peak);
    this.shownAtMs = nowMs;
    this.levelDbfs =
      peakDbfs > this.levelDbfs
        ? this.levelDbfs + RISE_SHARE * (peakDbfs - this.levelDbfs)
        : Math.max(peakDbfs, fallenDbfs, FLOOR_DBFS);
    this.drawNeedle();
    this.speakLevel();
  }

  protected override render(): TemplateResult {
    const { scaleRadius } = DIAL;
    return html`<div
      role="meter"
      aria-label="${this.label} level"
      aria-valuemin=${SPOKEN_FLOOR_DBFS}
      aria-valuemax="0"
    >
      <svg viewBox="0 0 ${DIAL.width} ${DIAL.height}" aria-hidden="true">
        <path class="above" d=${arcPath(0, SCALE.maxDb, scaleRadius - 1)} />
        <path d=${arcPath(SCALE.minDb, 0, scaleRadius)} />
        <path d=${TICKS_DB.map((db) => tickPath(db, 0, 6)).join('')} />
        <path class="mark" d=${tickPath(0, -7, 8)} />
        ${NUMBERED_DB.map(numberAt)}
        <text class="side" x="16" y="79">${this.label}</text>
      </svg>
      <canvas aria-hidden="true" width="0" height="0"></canvas>
    </div>`;
  }

  protected override updated(): void {
    this.layer ??= new ShapeLayer(this.renderRoot.querySelector('canvas') as HTMLCanvasElement, 2);
    this.drawNeedle();
    this.speakLevel();
  }

  private drawNeedle(): void {
    const { layer, size } = this;
    if (!layer || size.widthPx === 0) return;
    // A steady tone should not redraw the needle for movements too small to see.
    const radians = Math.round(250 * angleAt(this.levelDbfs - this.referenceDbfs)) / 250;
    const scale = size.widthPx / DIAL.width;
    layer.draw(size, [radians], () => {
      const ends = [...pointAt(radians, 0), ...pointAt(radians, NEEDLE_RADIUS)];
      return [{ points: ends.map((units) => scale * units), color: INK, lineWidth: 1.4 * scale }];
    });
  }

  private speakLevel(): void {
    const dbfs = Math.round(clamp(this.levelDbfs, SPOKEN_FLOOR_DBFS, 0));
    if (!this.hasUpdated || dbfs === this.spokenDbfs) return;
    this.spokenDbfs = dbfs;
    const meter = this.renderRoot.querySelector('[role=meter]') as Element;
    meter.setAttribute('aria-valuenow', `${dbfs}`);
    meter.setAttribute('aria-valuetext', `${dbfs} dBFS`);
  }
}

defineElement('ob-needle-meter', NeedleMeter);
