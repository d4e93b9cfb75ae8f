import { css, type CSSResultGroup, html, LitElement, svg, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { defineElement } from '../../gui/define-element.ts';
import { ShapeLayer } from '../../gui/plot/shape-layer.ts';
import { SizeController } from '../../gui/plot/size-controller.ts';

/** The geometry is in half millimetres of a real cassette's shell. */
const SHELL = { width: 200, height: 127 };
/** The strip that holds both hubs. It is the only part that is drawn again as they turn. */
const STRIP = { x: 45, y: 46, width: 110, height: 26 };
const HUB_RADIUS = 11;
const HUB_COLOR = '#e9ebef';
const TEETH = 6;
/** The fuller reel turns more slowly, since the tape passes both at the same speed. */
const REELS = [
  { x: 58, packRadius: 40, turnsPerSecond: 0.34 },
  { x: 142, packRadius: 25, turnsPerSecond: 0.5 },
];
const HUB_Y = STRIP.y + STRIP.height / 2;
/** After a longer pause the reels go on from where they stopped, and do not jump. */
const LONGEST_STEP_MS = 100;

const PAPER_LABEL = svg`
  <path d="M16 9h168l6 6v74a3 3 0 0 1-3 3H13a3 3 0 0 1-3-3V15z" fill="#f3ead3" />
  <path d="M22 33h156" stroke="#1c2f5759" stroke-width="0.7" />
  <path d="M10 52h180v22H10z" fill="var(--accent)" />
  <path d="M10 76h180v5H10z" fill="#f0a04b" />
  <path d="M10 83h180v2.5H10z" fill="#d9573b" />`;

/** The inner `svg` clips the two packs of tape to the window between the hubs. */
const TAPE_WINDOW = svg`
  <rect x="41" y="42" width="118" height="34" rx="17" fill="#1b1e24" />
  <svg x="76" y="48" width="48" height="22" viewBox="76 48 48 22">
    <rect x="76" y="48" width="48" height="22" fill="#4a545f" />
    <g fill="#5c3720">
      ${REELS.map(({ x, packRadius }) => svg`<circle cx=${x} cy=${HUB_Y} r=${packRadius} />`)}
    </g>
    <path d="M88 56v6M94 57v4M100 55v8M106 57v4M112 56v6" stroke="#fff9" stroke-width="0.6" />
  </svg>
  <g fill="#08090b" stroke=${HUB_COLOR} stroke-width="3.4">
    ${REELS.map(({ x }) => svg`<circle cx=${x} cy=${HUB_Y} r=${HUB_RADIUS} />`)}
  </g>`;

/** The raised part that meets the heads, its holes, and five screws. */
const SHELL_DETAILS = svg`
  <path d="M33 127l7-28h120l7 28" fill="#00000038" stroke="#ffffff24" stroke-width="0.8" />
  <g stroke="#08090b" stroke-linecap="round">
    <path d="M54 117h0M146 117h0" stroke-width="9" />
    <path d="M72 112h3v3h-3zM125 112h3v3h-3z" stroke-width="4" stroke-linejoin="round" />
    <path d="M6 6h0M194 6h0M6 121h0M194 121h0M100 106h0" stroke="#8a919c" stroke-width="4" />
  </g>`;

const percent = (part: number, whole: number): number => (100 * part) / whole;

/** A cassette with a written label, whose reels turn while sound passes through the codec. */
export class Cassette extends LitElement {
  static override styles: CSSResultGroup = css`
    :host {
      position: relative;
      display: block;
      aspect-ratio: ${SHELL.width} / ${SHELL.height};
      border-radius: 3.5% / 5.5%;
      background: linear-gradient(160deg, #454b55, #272b32 55%, #1d2026);
      box-shadow:
        inset 0 0 0 1px #ffffff2b,
        0 4px 12px #000a;
      -webkit-user-select: none;
      user-select: none;
    }
    svg {
      position: absolute;
      inset: 0;
    }
    canvas {
      position: absolute;
      top: ${percent(STRIP.y, SHELL.height)}%;
      left: ${percent(STRIP.x, SHELL.width)}%;
      width: ${percent(STRIP.width, SHELL.width)}%;
      height: ${percent(STRIP.height, SHELL.height)}%;
    }
    text {
      fill: #1c2f57;
      font-size: 13px;
      font-style: italic;
      font-weight: 600;
      text-anchor: middle;
    }
  `;

  /** What is written on the label. */
  @property() label = '';
  private readonly size = new SizeController(this);
  private readonly reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  private layer: ShapeLayer | undefined;
  private playedSeconds = 0;
  private turnedAtMs = 0;

  /** Turns the reels by the time since the last call. */
  turn(): void {
    if (this.reducedMotion.matches) return;
    const nowMs = performance.now();
    this.playedSeconds += Math.min(nowMs - this.turnedAtMs, LONGEST_STEP_MS) / 1000;
    this.turnedAtMs = nowMs;
    this.drawTeeth();
  }

  protected override render(): TemplateResult {
    return html`<svg
        viewBox="0 0 ${SHELL.width} ${SHELL.height}"
        role="img"
        aria-label="A cassette, labelled “${this.label}”"
      >
        ${PAPER_LABEL}
        <text x=${SHELL.width / 2} y="29">${this.label}</text>
        ${TAPE_WINDOW} ${SHELL_DETAILS}
      </svg>
      <canvas aria-hidden="true" width="0" height="0"></canvas>`;
  }

  protected override updated(): void {
    this.layer ??= new ShapeLayer(this.renderRoot.querySelector('canvas') as HTMLCanvasElement, 2);
    this.drawTeeth();
  }

  private drawTeeth(): void {
    const scale = this.size.widthPx / SHELL.width;
    if (scale === 0) return;
    const { pixelRatio } = this.size;
    const strip = { widthPx: scale * STRIP.width, heightPx: scale * STRIP.height, pixelRatio };
    this.layer?.draw(strip, [this.playedSeconds], () =>
      teethAt(this.playedSeconds).map((ends) => ({
        points: ends.map((units) => scale * units),
        color: HUB_COLOR,
        lineWidth: 2.6 * scale,
      })),
    );
  }
}

/** Both ends of every hub's teeth, as x, y, x, y from the corner of the strip. */
function teethAt(seconds: number): number[][] {
  return REELS.flatMap(({ x, turnsPerSecond }) =>
    Array.from({ length: TEETH }, (_, tooth) => {
      const radians = 2 * Math.PI * (tooth / TEETH - turnsPerSecond * seconds);
      return [HUB_RADIUS, 0.55 * HUB_RADIUS].flatMap((radius) => [
        x - STRIP.x + radius * Math.cos(radians),
        HUB_Y - STRIP.y + radius * Math.sin(radians),
      ]);
    }),
  );
}

defineElement('ob-cassette', Cassette);
