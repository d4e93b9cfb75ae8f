import { expect } from 'chai';
import fc from 'fast-check';
import { decibelAxis } from '../../gui/plot/axis.ts';
import '../../gui/plot/handle-plot.ts';
import { simplify } from '../../gui/plot/polyline.ts';
import { find, until } from '../support/dom.ts';
import { colorAt } from './screen-color.ts';

const nextFrame = () => new Promise(requestAnimationFrame);

describe('a plot', () => {
  let wrapper, plot;
  const canvas = (name: string) => find(plot, `canvas.${name}`);

  const showsRedAt = (x: number, y: number) =>
    until(async () => (await colorAt(plot, x, y)) === '#ff0000');

  beforeEach(() => {
    wrapper = document.body.appendChild(document.createElement('div'));
    wrapper.style.transformOrigin = '0 0';
    plot = document.createElement('ob-handle-plot');
    plot.style.cssText = 'width: 300px; height: 120px; --accent: #ff0000; --well: #000000';
    plot.yAxis = decibelAxis(-30, 30, 6);
    plot.curves = [{ data: () => 15 }];
  });

  afterEach(() => wrapper.remove());

  it("draws a curve at its value and in the page's colour, at whatever size it is given", async () => {
    wrapper.append(plot);
    await until(() => canvas('still')?.height === 120 * devicePixelRatio);
    await showsRedAt(140, 30);
    expect(await colorAt(plot, 140, 34)).to.equal('#000000');
    Object.assign(plot.style, { width: '500px', height: '400px' });
    await until(() => canvas('still').height === 400 * devicePixelRatio);
    await showsRedAt(490, 100);
    expect(await colorAt(plot, 140, 30)).to.equal('#000000');
  });

  it('leaves the painting to a worker in Chromium, and shows the latest curve after it has been moved', async () => {
    wrapper.append(plot);
    await until(() => canvas('still')?.width > 0);
    if (/Chrome/.test(navigator.userAgent))
      expect(() => canvas('still').getContext('2d')).to.throw(DOMException);
    plot.remove();
    plot.curves = [{ data: () => -15 }];
    await nextFrame();
    wrapper.append(plot);
    await showsRedAt(140, 90);
    expect(await colorAt(plot, 140, 30)).to.equal('#000000');
  });

  it('has a canvas pixel for each screen pixel in a panel that the host enlarges', async () => {
    wrapper.style.transform = 'scale(1.5)';
    wrapper.append(plot);
    await until(() => canvas('still')?.width > 0);
    expect(canvas('still').width).to.equal(450 * devicePixelRatio);
  });

  it('changes no element that has a box while a curve, its name and a handle move', async () => {
    const show = async (db: number) => {
      plot.curves = [{ data: () => db, name: `${db} dB` }];
      plot.handles = [{ id: 1, x: 200, y: db, label: 'A', valueText: `${db} dB`, selected: true }];
      await plot.updateComplete;
    };
    wrapper.append(plot);
    await show(0);
    await until(() => canvas('legend').width > 0);
    for (let db = 1; db < 10; db++) await show(db);
    const records: MutationRecord[] = [];
    const observer = new MutationObserver((found) => records.push(...found));
    const changes = { subtree: true, attributes: true, childList: true, characterData: true };
    observer.observe(plot.shadowRoot, changes);
    for (let db = 10; db <= 20; db++) await show(db);
    await nextFrame();
    observer.disconnect();
    // Screen readers get ARIA attributes and a canvas's fallback text, neither of which is laid out.
    const visible = records.filter(
      ({ attributeName, target }) =>
        !attributeName?.startsWith('aria-') && target.parentElement?.localName !== 'canvas',
    );
    expect(visible).to.be.empty;
    expect(find(plot, '[data-handle]').ariaValueText).to.equal('20 dB');
    await showsRedAt(200, 20);
    await showsRedAt(100, 25);
    await until(() => find(plot, '[data-handle]').offsetTop === 20 - 14);
  });
});

describe('a simplified line', () => {
  it('passes within the tolerance of every point', () => {
    const steps = fc.array(
      fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: -9, max: 9 })),
    );
    fc.assert(
      fc.property(steps, (moves) => {
        const points: [number, number][] = [[0, 0]];
        for (const [right, up] of moves)
          points.push([points.at(-1)![0] + right, points.at(-1)![1] + up / 50]);
        const kept = simplify(points, 0.1);
        expect([kept[0], kept.at(-1)]).to.eql([points[0], points.at(-1)]);
        for (const [x, y] of points.slice(1)) {
          const next = kept.findIndex(([keptX]) => keptX >= x);
          const [[x0, y0], [x1, y1]] = [kept[next - 1], kept[next]];
          expect(y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)).to.be.closeTo(y, 0.1 + 1e-9);
        }
      }),
      { seed: 1 },
    );
  });

  it('keeps only the ends of a straight line, and all of a vertical stem', () => {
    const flat = [0, 1, 2, 3].map((x) => [x, 0] as const);
    expect(simplify(flat, 0.1)).to.eql([flat[0], flat[3]]);
    const stem = [...flat, [3, 9], [3, 0]] as const;
    expect(simplify(stem, 0.1)).to.eql([flat[0], ...stem.slice(3)]);
  });
});
