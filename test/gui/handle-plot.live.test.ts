import { executeServerCommand, resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { decibelAxis } from '../../gui/plot/axis.ts';
import '../../gui/plot/handle-plot.ts';
import { centreOf, find, pause, until } from '../support/dom.ts';

describe('a plot with handles', () => {
  // 200 px to a decade, and 5 px to a decibel.
  const [WIDTH, HEIGHT] = [600, 300];
  let wrapper, plot, heard: [string, any][];
  const element = (id = 1) => find(plot, `[data-handle="${id}"]`);
  const handle = (id = 1) => plot.handles.find((candidate) => candidate.id === id);
  const details = (type) => heard.filter(([name]) => name === type).map(([, detail]) => detail);

  async function drag([x, y]: number[], ...offsets: number[][]) {
    await sendMouse({ type: 'move', position: [x, y] });
    await sendMouse({ type: 'down' });
    for (const [dx, dy] of offsets) await sendMouse({ type: 'move', position: [x + dx, y + dy] });
    await sendMouse({ type: 'up' });
  }

  async function withShift(gesture: () => Promise<unknown>) {
    await sendKeys({ down: 'Shift' });
    await gesture();
    await sendKeys({ up: 'Shift' });
  }

  beforeEach(async () => {
    wrapper = document.body.appendChild(document.createElement('div'));
    wrapper.style.cssText = 'position: absolute; left: 40px; top: 40px; transform-origin: 0 0';
    plot = wrapper.appendChild(document.createElement('ob-handle-plot'));
    plot.style.cssText = `width: ${WIDTH}px; height: ${HEIGHT}px`;
    plot.yAxis = decibelAxis(-30, 30, 6);
    plot.handles = [
      { id: 1, x: 200, y: 0, label: 'First', valueText: '200 Hz' },
      { id: 2, x: 2000, y: 12, label: 'Second', valueText: '2 kHz' },
    ];
    heard = [];
    for (const type of ['select', 'move', 'turn', 'clear', 'add']) {
      plot.addEventListener(`handle-${type}`, ({ detail }) => heard.push([type, detail]));
    }
    plot.addEventListener('handle-move', ({ detail }) => {
      plot.handles = plot.handles.map((old) =>
        old.id === detail.id ? { ...old, ...detail } : old,
      );
    });
    await until(() => plot.widthPx > 0);
  });

  afterEach(async () => {
    await resetMouse();
    wrapper.remove();
    document.body.style.height = '';
    scrollTo(0, 0);
  });

  it('puts each handle at its point as a named slider, and fires no event by itself', () => {
    expect(centreOf(element(2))).to.deep.equal([40 + 400, 40 + 90]);
    expect(element(2)).to.include({ role: 'slider', ariaLabel: 'Second', ariaValueText: '2 kHz' });
    expect(heard).to.be.empty;
  });

  for (const scale of [1, 0.5]) {
    it(`follows a drag that starts off centre, at a scale of ${scale}`, async () => {
      wrapper.style.transform = `scale(${scale})`;
      const [x, y] = centreOf(element());
      await drag([x + 3, y - 3], [20, 20], [200 * scale, -30 * scale]);
      expect(handle()).to.include({ x: 2000, y: 6 });
      expect(details('select')).to.deep.equal([1]);
    });

    it(`reports the point of a double click, at a scale of ${scale}`, async () => {
      wrapper.style.transform = `scale(${scale})`;
      await executeServerCommand('double-click', [40 + 400 * scale, 40 + 200 * scale]);
      const [[hz, db]] = details('add');
      expect(hz).to.be.closeTo(2000, 0.01);
      expect(db).to.be.closeTo(-10, 0.01);
    });
  }

  it('stops a drag at the ends of the axes, in sight, and picks it up on the way back', async () => {
    await drag(centreOf(element()), [450, 200]);
    expect(handle()).to.include({ x: 20000, y: -30 });
    expect(centreOf(element())).to.deep.equal([40 + WIDTH - 9, 40 + HEIGHT - 9]);
    await drag(centreOf(element(2)), [250, 0], [0, 0]);
    expect(handle(2).x).to.equal(2000);
  });

  it('drags ten times as finely with Shift, and reports only what moved', async () => {
    await withShift(() => drag(centreOf(element()), [0, -50]));
    expect(details('move')).to.deep.equal([{ id: 1, y: 1 }]);
  });

  it('takes the handle that is seen under the pointer, when two are close', async () => {
    plot.handles = [handle(1), { ...handle(2), x: 230, y: 0 }];
    await plot.updateComplete;
    await sendMouse({ type: 'click', position: centreOf(element(1)) });
    expect(details('select')).to.deep.equal([1]);
  });

  it('shows a readout inside the plot, clear of the handle, its curve and the corner', async () => {
    const button = plot.appendChild(document.createElement('button'));
    button.textContent = 'Listen';
    await until(() => Math.round(plot.cornerPx) === button.offsetWidth);
    expect(plot.readout).to.be.undefined;
    element().focus({ focusVisible: true });
    for (const x of [20, 200, 2000, 20000]) {
      for (const y of [-30, -12, 0, 27, 30]) {
        const bellDb = (hz) => y / (1 + (3 * Math.log2(hz / x)) ** 2);
        const readout = `${x} Hz and ${y} dB, at some length`;
        plot.curves = [{ data: bellDb }];
        plot.handles = [{ ...handle(1), x, y, readout }];
        await until(() => plot.readout?.text === readout);
        const { left, top, width, height } = plot.readout.box;
        expect(left, readout).to.be.within(top < 20 ? button.offsetWidth : 0, WIDTH - width);
        expect(top, readout).to.be.within(0, HEIGHT - height);
        for (let across = left; across <= left + width; across++) {
          const down = 5 * (30 - bellDb(20 * 10 ** (across / 200)));
          expect(down, readout).not.to.be.within(top, top + height);
        }
      }
    }
    await executeServerCommand('double-click', centreOf(button));
    expect(details('add')).to.be.empty;
  });

  it('keeps a drag from a draggable wrapper', async () => {
    wrapper.draggable = true;
    await drag(centreOf(element()), [30, 0], [100, 0], [200, 0]);
    expect(handle().x).to.equal(2000);
  });

  it('follows a finger', async () => {
    const [x, y] = centreOf(element());
    const path = [0, 0.5, 1].map((share) => [x + 200 * share, y + 60 * share]);
    await executeServerCommand('touch-path', path);
    await until(() => handle().x === 2000);
    expect(handle().y).to.equal(-12);
  });

  it('follows a finger straight up, while a swipe beside the handles scrolls the page', async () => {
    document.body.style.height = '3000px';
    const swipeUp = ([x, y]: number[]) =>
      executeServerCommand('swipe', {
        path: [0, 50, 100].map((up) => [x, y - up]),
        restSeconds: 0,
      });
    await swipeUp(centreOf(element()));
    await until(() => handle().y === 20);
    expect(scrollY).to.equal(0);
    await swipeUp([560, 300]);
    await until(() => scrollY > 0);
  });

  for (const [where, fingersAt] of Object.entries({
    'with one finger on it': (x, spread) => [x, x + spread],
    'with a finger on each side': (x, spread) => [x - spread / 2, x + spread / 2],
  })) {
    it(`turns a handle by a pinch ${where}, and does not move it`, async () => {
      const [x, y] = centreOf(element(2));
      const frames = [70, 100, 140].map((spread) => fingersAt(x, spread).map((at) => [at, y]));
      await executeServerCommand('touches', [frames[0].slice(0, 1), ...frames]);
      // Twice the distance is four steps down.
      const steps = () => details('turn').reduce((sum, turn) => sum + turn.steps, 0);
      await until(() => Math.abs(steps() + 4) < 1e-6);
      for (const turn of details('turn')) expect(turn).to.include({ id: 2, isPinch: true });
      expect([details('move'), visualViewport!.scale]).to.deep.equal([[], 1]);
    });
  }

  it('takes a handle where it is drawn, while automation keeps it moving', async () => {
    let wobble = 0.01;
    const automate = (x: number) => (plot.handles = [{ ...handle(1), x, y: (wobble *= -1) }]);
    for (let step = 0; step < 10; step++) await (automate(200), plot.updateComplete);
    const timer = setInterval(() => automate(2000), 10);
    await until(() => handle().x === 2000);
    await executeServerCommand(
      'touch-path',
      [440, 470, 500].map((x) => [x, 190]),
    );
    clearInterval(timer);
    expect(details('move').at(-1).x).to.be.closeTo(2000 * 10 ** (60 / 200), 1);
  });

  it('clears a handle on a double click, and adds none', async () => {
    await executeServerCommand('double-click', centreOf(element(2)));
    expect(details('clear')).to.deep.equal([2]);
    expect([...details('add'), ...details('move')]).to.be.empty;
  });

  it('clears a handle on a double tap, and adds one elsewhere', async () => {
    await executeServerCommand('double-tap', centreOf(element(2)));
    await executeServerCommand('double-tap', [40 + 400, 40 + 200]);
    await until(() => details('add').length > 0);
    expect([details('clear'), details('add').length]).to.deep.equal([[2], 1]);
  });

  it('turns the handle under the wheel or the one with focus, and otherwise lets it scroll', async () => {
    const prevented: boolean[] = [];
    wrapper.addEventListener('wheel', (event) => prevented.push(event.defaultPrevented));
    const wheelAt = async (position, deltaY) => {
      const count = prevented.length;
      await sendMouse({ type: 'move', position });
      await executeServerCommand('wheel', deltaY);
      await until(() => prevented.length > count);
    };
    await wheelAt(centreOf(element(2)), -120);
    element(1).focus();
    await wheelAt([100, 100], 25);
    element(1).blur();
    await wheelAt([100, 100], 100);
    await pause(20);
    expect(details('turn')).to.deep.equal([
      { id: 2, steps: 1 },
      { id: 1, steps: -0.25 },
    ]);
    expect(prevented).to.deep.equal([true, true, false]);
  });

  it('does it all by keyboard, and keeps those keys from the host', async () => {
    const leaked: string[] = [];
    wrapper.addEventListener('keydown', ({ key }) => key === 'Shift' || leaked.push(key));
    element(1).focus();
    await sendKeys({ press: 'Tab' });
    expect(details('select')).to.deep.equal([1, 2]);
    for (const press of ['ArrowUp', 'ArrowUp', 'ArrowRight']) await sendKeys({ press });
    await withShift(() => sendKeys({ press: 'ArrowDown' }));
    expect(handle(2).y).to.equal(12.95);
    expect(handle(2).x).to.be.closeTo(2000 * 1000 ** (1 / 120), 0.01);
    for (const press of ['Home', 'PageDown', 'Delete', 'Space']) await sendKeys({ press });
    expect(handle(2).x).to.equal(20);
    expect(details('turn')).to.deep.equal([{ id: 2, steps: -1 }]);
    expect(details('clear')).to.deep.equal([2]);
    expect(leaked).to.deep.equal(['Tab', ' ']);
  });
});
