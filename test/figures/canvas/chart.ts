import { type Axis, shareOf } from '../../../gui/plot/axis.ts';

export interface Series {
  readonly name?: string;
  readonly points: readonly (readonly [x: number, y: number])[];
  readonly look?: 'line' | 'dashed' | 'dots';
  /** Which of the palette's colours; its own place in the list if left out. */
  readonly colorIndex?: number;
}

export interface Chart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

const COLORS = [
  '#6cb8ff',
  '#ffc35c',
  '#5fd38d',
  '#ff8fb1',
  '#b79cff',
  '#4fd6d0',
  '#e9ebef',
  '#ff9a62',
  '#a3aab6',
];
const AREA = { left: 64, top: 34, width: 520, height: 260 };

const escaped = (text: string): string => text.replace(/&/g, '&amp;').replace(/</g, '&lt;');

export function chartSvg({ title, x, y, series }: Chart): string {
  const { left, top, width, height } = AREA;
  const xPx = (value: number): string => (shareOf(x, value) * width).toFixed(1);
  const yPx = (value: number): string =>
    (Math.min(Math.max(1 - shareOf(y, value), -1), 2) * height).toFixed(1);
  const grid = [
    ...x.ticks.map((t) => `M${xPx(t)} 0V${height}`),
    ...y.ticks.map((t) => `M0 ${yPx(t)}H${width}`),
  ];
  const pen = ({ look, colorIndex }: Series, index: number): string => {
    const dashes = look === 'dashed' ? ' stroke-dasharray="5 4"' : '';
    return `stroke="${COLORS[(colorIndex ?? index) % COLORS.length]}" stroke-width="${look === 'dots' ? 6 : 1.6}"${dashes}`;
  };
  const paths = series.map((one, index) => {
    const corners = one.points.map(([px, py]) => `${xPx(px)} ${yPx(py)}`);
    const path =
      one.look === 'dots'
        ? corners.map((corner) => `M${corner}h0`).join('')
        : `M${corners.join('L')}`;
    return `<path d="${path}" ${pen(one, index)}/>`;
  });
  const legend = series
    .map((one, index) => ({ ...one, stroke: pen(one, index) }))
    .filter(({ name }) => name)
    .map(
      ({ name = '', look, stroke }, row) =>
        `<path d="M${width + 12} ${10 + 18 * row}h${look === 'dots' ? 0 : 16}" ${stroke}/><text x="${width + 34}" y="${14 + 18 * row}">${escaped(name)}</text>`,
    );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 324" width="760" font-family="sans-serif" font-size="12" fill="#c9ced6" stroke-linecap="round" stroke-linejoin="round">
<rect width="760" height="324" rx="8" fill="#1c1f24"/>
<text x="${left}" y="22" font-size="13" font-weight="600">${escaped(title)}</text>
<g transform="translate(${left} ${top})">
<rect width="${width}" height="${height}" fill="#101216"/><path d="${grid.join('')}" stroke="#2a2e36"/>
${x.ticks.map((t) => `<text x="${xPx(t)}" y="${height + 18}" text-anchor="middle">${escaped(x.format(t))}</text>`).join('')}
${y.ticks.map((t) => `<text x="-8" y="${yPx(t)}" dy="4" text-anchor="end">${escaped(y.format(t))}</text>`).join('')}
<svg width="${width}" height="${height}" fill="none">${paths.join('\n')}</svg>
${legend.join('\n')}
</g></svg>
`;
}
