import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { clamp } from '../../../gui/clamp.ts';
import type { Page } from '../page.ts';
import { trackStroke } from './stroke.ts';

const COLUMNS = 720;
/** Only this many samples are read for each column, because more would not change the picture. */
const MAX_READS_PER_COLUMN = 4096;
/** A press that moves less than this is a click. */
const MIN_DRAG_PX = 4;

/** The source's outline. A click on it seeks, and a drag marks a passage to loop. */
export function waveformView(page: Page, buffer: AudioBuffer): TemplateResult {
  const { passage } = page.session.player;
  const percent = (seconds: number): string => `${(100 * seconds) / buffer.duration}%`;
  return html`<div
    id="position"
    class="timeline waveform"
    role="slider"
    tabindex="0"
    aria-label="Position"
    aria-valuemin="0"
    aria-valuemax=${buffer.duration}
    aria-valuenow="0"
    @pointerdown=${(event: PointerEvent) => followPointer(page, event)}
    @keydown=${(event: KeyboardEvent) => followKey(page, event)}
  >
    ${
      passage
        ? html`<div
            class="passage"
            .style="left: ${percent(passage[0])}; width: ${percent(passage[1] - passage[0])}"
          ></div>`
        : nothing
    }
    <svg viewBox="0 -1 ${COLUMNS} 2" preserveAspectRatio="none" aria-hidden="true">
      <path d=${guard([buffer], () => outlineOf(buffer))} />
    </svg>
    <div class="playhead"></div>
  </div>`;
}

function followPointer(page: Page, down: PointerEvent): void {
  const { player } = page.session;
  const { left, width } = (down.currentTarget as HTMLElement).getBoundingClientRect();
  const secondsAt = ({ clientX }: PointerEvent): number =>
    clamp((clientX - left) / width, 0, 1) * player.lengthSeconds;
  trackStroke(down, (event) => {
    if (event === down) player.seek(secondsAt(down));
    else if (Math.abs(event.clientX - down.clientX) >= MIN_DRAG_PX)
      player.loopBetween(secondsAt(down), secondsAt(event));
    page.redraw();
  });
}

function followKey(page: Page, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { player } = page.session;
  const { positionSeconds: now, lengthSeconds, passage } = player;
  const step = Math.min(1, lengthSeconds / 50) * (event.shiftKey ? 0.1 : 1);
  const seekTo = (seconds: number) => () => player.seek(Math.min(seconds, lengthSeconds - step));
  const actions: Record<string, (() => void) | undefined> = {
    arrowleft: seekTo(now - step),
    arrowdown: seekTo(now - step),
    arrowright: seekTo(now + step),
    arrowup: seekTo(now + step),
    pagedown: seekTo(now - lengthSeconds / 20),
    pageup: seekTo(now + lengthSeconds / 20),
    home: seekTo(0),
    end: seekTo(lengthSeconds),
    i: () => player.loopBetween(now, passage?.[1] ?? lengthSeconds),
    o: () => player.loopBetween(passage?.[0] ?? 0, now),
    escape: () => player.dropPassage(),
  };
  const action = actions[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
  page.redraw();
}

/** An SVG path with one bar for each column's peak, scaled to the highest peak. */
function outlineOf(buffer: AudioBuffer): string {
  const framesPerColumn = buffer.length / COLUMNS;
  const stride = Math.ceil(framesPerColumn / MAX_READS_PER_COLUMN);
  const peaks = new Float32Array(COLUMNS);
  for (let channel = 0; channel < buffer.numberOfChannels; channel++) {
    const samples = buffer.getChannelData(channel);
    for (let frame = 0; frame < samples.length; frame += stride) {
      const column = Math.floor(frame / framesPerColumn);
      peaks[column] = Math.max(peaks[column], Math.abs(samples[frame]));
    }
  }
  const scale = 0.9 / (Math.max(...peaks) || 1);
  const heights = Array.from(peaks, (peak) => Math.max(scale * peak, 0.015).toFixed(3));
  return heights.map((height, column) => `M${column} -${height}h1V${height}h-1Z`).join('');
}
