import type { Meter } from '../../../gui/controls/meter.ts';
import type { Plot } from '../../../gui/plot/plot.ts';
import type { Session } from '../session.ts';
import { clock } from '../../formats/wording.ts';

/** Updates what moves many times a second, without rendering the page again. */
export function showLiveState({ engine, player }: Session, root: HTMLElement): void {
  const part = <Part extends Element>(id: string): Part => root.querySelector(`#${id}`) as Part;
  const { inputProbe, outputProbe } = engine.graph;
  inputProbe.update();
  outputProbe.update();
  part<Meter>('input-level').showPeaks(inputProbe.history.peaks);
  part<Meter>('output-level').showPeaks(outputProbe.history.peaks);

  const liveProbe = player.liveFeed?.probe;
  liveProbe?.update();
  root
    .querySelectorAll<Meter>('.live-level')
    .forEach((meter, side) => meter.showPeaks([liveProbe?.history.peaks[side] ?? 0]));

  const plot = part<Plot>('spectra');
  const [input, output] = [inputProbe.spectrum.points, outputProbe.spectrum.points];
  if (plot.curves[0]?.data !== input || plot.curves[1]?.data !== output) {
    plot.curves = [
      { name: 'Input', data: input, look: 'area', color: 'var(--muted)', isLive: true },
      { name: 'Output', data: output, isLive: true },
    ];
  }

  const { positionSeconds, lengthSeconds } = player;
  const time = `${clock(positionSeconds)} / ${clock(lengthSeconds)}`;
  if (part('time').textContent !== time) part('time').textContent = time;
  const position = root.querySelector('#position');
  if (position) {
    position.ariaValueNow = positionSeconds.toFixed(2);
    position.ariaValueText = time;
  }
  const translate = `${(100 * positionSeconds) / lengthSeconds}cqw`;
  for (const { style } of root.querySelectorAll<HTMLElement>('.playhead'))
    style.translate = translate;
}
