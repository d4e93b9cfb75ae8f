import { expect } from 'chai';
import { describe, it } from 'node:test';
import { unit } from './fixture.ts';
import { eventually, useBrowser } from './page-driver.ts';

const PHONE = { width: 390, height: 844, hasTouch: true, isMobile: true };

const boxesOf = ({ page }, selector: string) =>
  page.$$eval(selector, (all) => all.map((each) => each.getBoundingClientRect().toJSON()));

describe("the rack's layout", { timeout: 120_000 }, () => {
  const site = useBrowser();

  it('shows a compact chain in one row, and makes room for a large panel', async () => {
    const driver = await (await site.visit('/')).useChain(unit('ts808'), unit('eq'));
    await driver.press('Compact panels');
    await driver.press('Add Plate');
    await driver.notice();
    await driver.page.evaluate('scrollTo(0, 0)');
    const panels = await boxesOf(driver, '.panel > *');
    expect(panels.map(({ top }) => top)).to.eql(Array(3).fill(panels[0].top));
    expect(panels[0].right).to.be.below(panels[1].left);
    expect(panels[2].bottom).to.be.below(900);

    // A fourth fits only if the tools go below, and the focus must outlast the button that goes with them.
    await driver.press('Add Room');
    await driver.page.waitForSelector('.unit:nth-of-type(4):focus');
    expect(new Set((await boxesOf(driver, '.panel > *')).map(({ top }) => top)).size).to.equal(1);

    const state = { parameterValues: {}, panelSize: 'large' };
    await driver.useChain({ plugin: 'outboard.eq', state });
    expect((await boxesOf(driver, '.panel > *'))[0].width).to.equal(1080);
  });

  it('on a phone, keeps Add in reach, and scrolls rather than draws on a swipe', async () => {
    const driver = await site.visit('/', PHONE);
    const { page } = driver;
    const lanes = [{ parameter: 'tone', points: [[0, 0.5]] }];
    await driver.useChain(unit('ts808', {}, lanes));
    const points = async () => (await driver.savedSettings()).chain[0].lanes[0].points;
    const swipe = async (dx: number, dy: number) => {
      await page.$eval('.lane', (lane) => lane.scrollIntoView({ block: 'center' }));
      const [{ x, y }] = await boxesOf(driver, '.lane .timeline');
      const touch = await page.touchscreen.touchStart(x + 100, y + 20);
      for (let step = 1; step <= 5; step++)
        await touch.move(x + 100 + step * dx, y + 20 + step * dy);
      await touch.end();
      await eventually(async () => {
        const [{ y: now }] = await boxesOf(driver, '.lane .timeline');
        expect(Math.abs(now - y) > 20, 'the page scrolled').to.equal(dy !== 0);
      });
    };
    await swipe(20, 0);
    const drawn = await points();
    expect(drawn).to.have.length.above(2);
    await swipe(2, -20);
    expect(await points()).to.eql(drawn);

    for (const top of [0, 1e6]) {
      await page.evaluate(`scrollTo(0, ${top})`);
      const [{ top: y, bottom }] = await boxesOf(driver, '[aria-haspopup=dialog]');
      expect([y > 700, bottom <= PHONE.height]).to.eql([true, true]);
    }
    await driver.press('Add an effect');
    await driver.press('Add Room');
    await driver.notice();
    await eventually(async () =>
      expect((await boxesOf(driver, '.unit'))[1].top).to.be.within(0, PHONE.height / 2),
    );
  });
});
