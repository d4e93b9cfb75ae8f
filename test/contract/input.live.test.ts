/** Point 13 of the contract, which takes real keys, wheels and fingers. */
import { executeServerCommand, resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { buttonOf, centreOf, find, findAll, mountPanel, pause, until } from '../support/dom.ts';
import { offlineHost, valuesOf } from '../support/host.ts';
import { isInside, nextFrames } from '../support/panel-checks.ts';

const KEY_EVENTS = ['keydown', 'keypress', 'keyup'];
const click = (element) => sendMouse({ type: 'click', position: centreOf(element) });

async function withModifier(modifier: string, press: string) {
  await sendKeys({ down: modifier });
  await sendKeys({ press });
  await sendKeys({ up: modifier });
}

const withControl = (press: string) => withModifier('Control', press);

for (const { path } of await (await fetch('/dist/plugins.json')).json()) {
  const [id] = path.split('/');

  describe(`${id} keeps the contract: 13. input`, () => {
    let node, panel, knob, dial, start;
    let seen: string[];
    const note = ({ type, key }: any) => key !== 'Control' && seen.push(`${type} ${key}`);
    const visible = (selector) => findAll(panel, selector).filter((each) => each.checkVisibility());
    const menu = () => panel.shadowRoot.querySelector('.menu');
    const tooltip = () => visible('[role=tooltip]')[0];
    const position = () => knob.spec.toPosition(knob.value);

    beforeEach(async () => {
      const plugin = await (await offlineHost()).create(id);
      node = plugin.audioNode;
      panel = await mountPanel(plugin);
      knob = visible('[data-parameter][size]').find(
        ({ spec, value }) => Math.abs(spec.toPosition(value) - 0.5) < 0.35,
      );
      dial = find(knob, '[role=slider]');
      start = await valuesOf(node);
      seen = [];
      for (const type of KEY_EVENTS) document.addEventListener(type, note);
    });

    afterEach(async () => {
      for (const type of KEY_EVENTS) document.removeEventListener(type, note);
      panel.remove();
      node.destroy();
      document.body.style.height = '';
      scrollTo(0, 0);
      await resetMouse();
    });

    it('keeps from the host the keys of its menus, switches, knobs and fields', async () => {
      const bypass = buttonOf(panel, 'Bypass');
      for (const control of [visible('select')[0], bypass]) {
        control.focus();
        for (const press of ['Backspace', 'ArrowDown', 'x']) await sendKeys({ press });
      }
      await sendKeys({ press: 'Space' });
      expect((await valuesOf(node)).bypass).to.equal(1);
      dial.focus();
      for (const press of ['ArrowUp', 'Backspace', 'Enter', '1', 'Space', 'Backspace', 'Enter'])
        await sendKeys({ press });
      expect(seen).to.be.empty;
      await sendKeys({ press: 'Space' });
      expect(seen).to.eql(KEY_EVENTS.map((type) => `${type}  `));
    });

    it('gives Tab every control in sight, and then lets it go', async () => {
      const controls = visible('button, select, [role=slider]');
      const unvisited = new Set(controls);
      const [before, after] = [0, 1].map(() => document.createElement('button'));
      panel.before(before);
      panel.after(after);
      before.focus();
      for (let stops = 0; stops < 2 * controls.length && !after.matches(':focus'); stops++) {
        await sendKeys({ press: 'Tab' });
        unvisited.delete(controls.find((control) => control.matches(':focus')));
      }
      const hasLeft = after.matches(':focus');
      for (const button of [before, after]) button.remove();
      expect([...unvisited].filter(({ tabIndex }) => tabIndex >= 0)).to.be.empty;
      expect(hasLeft).to.be.true;
    });

    it('leaves Space to the host after a click, and still takes the keys for undo', async () => {
      await click(buttonOf(panel, 'Bypass'));
      await sendKeys({ press: 'Space' });
      expect((await valuesOf(node)).bypass).to.equal(1);
      expect(seen.splice(0)).to.have.length(3);
      await withControl('z');
      expect((await valuesOf(node)).bypass).to.equal(0);
      await withControl('y');
      expect((await valuesOf(node)).bypass).to.equal(1);
      expect(seen).to.be.empty;
    });

    // WAM Studio takes a key only if the event's target is the body.
    it('gives Space to the body after a drag, and keeps the arrows, the wheel and undo', async () => {
      const targets: unknown[] = [];
      const noteTarget = ({ key, target }: any) => key === ' ' && targets.push(target);
      for (const type of KEY_EVENTS) document.addEventListener(type, noteTarget);
      const before = position();
      const [x, y] = centreOf(dial);
      await sendMouse({ type: 'move', position: [x, y] });
      await sendMouse({ type: 'down' });
      await sendMouse({ type: 'move', position: [x, y - 10] });
      await sendMouse({ type: 'up' });
      await sendKeys({ press: 'Space' });
      await sendKeys({ press: 'ArrowUp' });
      await executeServerCommand('wheel', -100);
      await until(() => Math.abs(position() - before - 0.07) < 1e-3);
      for (let step = 0; step < 3; step++) await withControl('z');
      expect(await valuesOf(node)).to.eql(start);

      await sendMouse({ type: 'click', position: [x, y], button: 'right' });
      await click(await until(() => buttonOf(panel, 'Reset')));
      await sendKeys({ press: 'Space' });
      for (const type of KEY_EVENTS) document.removeEventListener(type, noteTarget);
      expect(targets.map((target) => target === document.body)).to.eql(Array(6).fill(true));
      expect(seen).to.have.length(6);
    });

    it('explains a control on hover and on focus, until it is used', async () => {
      await sendMouse({ type: 'move', position: centreOf(dial) });
      expect((await until(tooltip)).textContent).to.include(knob.spec.description);
      expect(isInside(tooltip(), panel)).to.be.true;
      await resetMouse();
      await until(() => !tooltip());

      dial.focus();
      await sendKeys({ press: 'Tab' });
      await withModifier('Shift', 'Tab');
      expect(tooltip().textContent).to.include(knob.spec.description);
      await sendKeys({ press: 'ArrowUp' });
      expect(tooltip()).to.be.undefined;
      const descriptions = dial.ariaDescribedByElements.map(({ textContent }) => textContent);
      expect(descriptions.join()).to.include(knob.spec.description);
    });

    it('works a control’s menu by keyboard alone, and returns the focus', async () => {
      const { max, format } = knob.spec;
      dial.focus();
      for (const press of ['ContextMenu', 'ArrowDown', 'Enter']) await sendKeys({ press });
      await sendKeys({ type: `${format(max)}\n` });
      expect([knob.value, menu(), dial.matches(':focus')]).to.eql([max, null, true]);
      await withModifier('Shift', 'F10');
      expect(menu()).to.exist;
      await sendKeys({ press: 'Escape' });
      expect([knob.value, menu(), dial.matches(':focus')]).to.eql([max, null, true]);
      expect(seen.filter((event) => !event.endsWith('Shift'))).to.be.empty;
    });

    it('opens a menu on a long press, without working the control', async () => {
      const point = centreOf(buttonOf(panel, 'Bypass'));
      await executeServerCommand('finger-down', point);
      await until(menu);
      await executeServerCommand('finger-up');
      await pause(50);
      expect(menu()).to.exist;
      expect(await valuesOf(node)).to.eql(start);
    });

    it('takes a drag as one step of undo', async () => {
      const [x, y] = centreOf(dial);
      await sendMouse({ type: 'move', position: [x, y] });
      await sendMouse({ type: 'down' });
      for (const up of [5, 12, 20]) await sendMouse({ type: 'move', position: [x, y - up] });
      await sendMouse({ type: 'up' });
      expect(await valuesOf(node)).not.to.eql(start);
      await withControl('z');
      expect(await valuesOf(node)).to.eql(start);
    });

    it('follows a drag without rendering, as it follows automation', async () => {
      const [clientX, y] = centreOf(dial);
      let pointerId, renders;
      dial.addEventListener('pointerdown', (event) => (pointerId = event.pointerId));
      panel.addController({ hostUpdated: () => renders++ });
      await sendMouse({ type: 'move', position: [clientX, y] });
      await sendMouse({ type: 'down' });
      let clientY = y;
      // The runner's own mouse is too slow for a steady drag. A pause counts as rest, so this retries.
      await until(async () => {
        const before = knob.value;
        renders = 0;
        for (let step = 0; step < 3; step++) {
          clientY -= 0.1;
          dial.dispatchEvent(new PointerEvent('pointermove', { pointerId, clientX, clientY }));
          await nextFrames(1);
        }
        return renders === 0 && knob.value > before;
      });
      await sendMouse({ type: 'up' });
      expect((await valuesOf(node))[knob.dataset.parameter]).to.equal(knob.value);
    });

    it('turns a notch for 100 px of a trackpad, and not at all for a sideways scroll', async () => {
      const before = position();
      dial.focus();
      const scroll = (deltaX, deltaY) =>
        dial.dispatchEvent(
          new WheelEvent('wheel', { deltaX, deltaY, cancelable: true, composed: true }),
        );
      for (let i = 0; i < 50; i++) scroll(30, -2);
      expect(position()).to.equal(before);
      for (let i = 0; i < 50; i++) scroll(0, -2);
      expect(position() - before).to.be.closeTo(0.01, 1e-4);
      await withControl('z');
      expect(await valuesOf(node)).to.eql(start);
    });

    it('lets a swipe scroll the page, and turns for a finger that rests or goes sideways', async () => {
      document.body.style.height = '3000px';
      const before = position();
      const path = (dx, dy) => {
        const [x, y] = centreOf(dial);
        return [0, 0.5, 1].map((share) => [x + share * dx, y + share * dy]);
      };
      await executeServerCommand('swipe', { path: path(0, -120), restSeconds: 0 });
      await pause(50);
      expect([position(), scrollY > 0]).to.eql([before, true]);
      const scrolled = scrollY;
      await executeServerCommand('swipe', { path: path(0, -20), restSeconds: 0.3 });
      await executeServerCommand('swipe', { path: path(-40, 0), restSeconds: 0 });
      expect(position() - before).to.be.closeTo(0.1 - 0.2, 0.001);
      expect(scrollY).to.equal(scrolled);
    });
  });
}
