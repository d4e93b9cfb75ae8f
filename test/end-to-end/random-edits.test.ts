/**
 * Seeded random sequences of everything that a user can do in the rack, against a simple model.
 * `RACK_SEEDS=5-20` runs other sequences, and a failure lists the actions that led to it.
 */
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { noiseFrom } from '../../apps/formats/seeded-noise.ts';
import { readLinkHash } from '../../apps/formats/settings/files-and-links.ts';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import { eventually, useBrowser } from './page-driver.ts';
import { ACTIONS, factoryWork, type Tab, undoOrRedo, type Walk } from './rack-actions.ts';
import { hasLane, ModelHistory, type ModelUnit, unitFrom } from './rack-model.ts';

const [FIRST_SEED, LAST_SEED = FIRST_SEED] = (process.env.RACK_SEEDS ?? '1').split('-').map(Number);
/** Every action comes once in a sequence, and these come again, since most faults lie between them. */
const REPEATED = [
  ...['undo', 'undo', 'redo', 'add', 'drag a knob', 'load a preset', 'switch A/B'],
  ...['add a lane', 'play the lanes', 'move a MIDI controller', 'switch tabs'],
];

/** Drops the fields that are undefined, and the last digits of a lane's level. */
const plain = (value) =>
  JSON.parse(JSON.stringify(value, (_, x) => (typeof x === 'number' ? +x.toPrecision(12) : x)));

/**
 * What to compare of a unit. A panel may name settings after a preset that they merely equal, so a name
 * counts only where the model has one.
 */
function comparable(unit: ModelUnit, expected = unit, skips = (_id: string) => false) {
  const sideOf = (side, { preset }: any = {}) => ({
    values: Object.fromEntries(Object.entries(side.values).filter(([id]) => !skips(id))),
    preset: preset && side.preset,
  });
  const otherSide = unit.otherSide && sideOf(unit.otherSide, expected.otherSide);
  return plain({ ...unit, ...sideOf(unit, expected), otherSide, serial: undefined });
}

function checkSettings(settings, { tempoBpm, source, chain }, where: string) {
  expect([settings.tempoBpm, settings.source], where).to.eql([
    tempoBpm,
    source.isFile ? undefined : source.name,
  ]);
  const units = settings.chain.map((unit, index) => comparable(unitFrom(unit), chain[index]));
  expect(units, where).to.eql(chain.map((unit) => comparable(unit)));
}

/** A plugin has the document's values, apart from those that a lane may have moved. */
async function checkPlugins({ driver, history }: Tab) {
  const { chain, source } = history.present;
  const states = await driver.pluginStates();
  expect(states.map(({ effect }) => effect)).to.eql(chain.map(({ effect }) => effect));
  chain.forEach((expected, index) => {
    const { effect, lanes } = expected;
    const running = unitFrom({ plugin: effect, state: states[index], lanes });
    const skips = (id) => hasLane(expected, id);
    expect(comparable(running, expected, skips), `plugin ${index + 1}`).to.eql(
      comparable(expected, expected, skips),
    );
  });
  const rates = await driver.page.$$eval('.panel > *', (panels) =>
    panels.map(({ wamNode }) => wamNode.context.sampleRate),
  );
  expect(rates).to.eql(chain.map(() => source.sampleRateHz));
}

async function checkPage({ driver, history }: Tab) {
  const { page } = driver;
  const { tempoBpm, source, chain } = history.present;
  const shown = await page.evaluate(`({
    error: document.querySelector('.notice.error')?.textContent ?? null,
    tempoBpm: document.querySelector('[aria-label="Tempo in BPM"]').valueAsNumber,
    source: (document.querySelector('.file-name') ??
      document.querySelector('[aria-labelledby=source-title] [aria-pressed=true]')).textContent,
    units: [...document.querySelectorAll('.unit')].map((unit) => ({
      name: unit.ariaLabel,
      lanes: [...unit.querySelectorAll('.lane .timeline > :first-child')].map((x) => x.points),
    })),
  })`);
  expect(shown.source.toLowerCase()).to.include(source.name);
  expect(plain([shown.error, shown.tempoBpm, shown.units]), 'the page').to.eql(
    plain([
      null,
      tempoBpm,
      chain.map(({ effect, lanes }, index) => ({
        name: `${index + 1}. ${DEFINITIONS[effect].name.replace('Outboard ', '')}`,
        lanes: lanes.map(({ points }) => points),
      })),
    ]),
  );

  const buttons = ':is(#undo, #redo, [data-action=undo], [data-action=redo])';
  const enabled = await page.$$eval(`#page >>> ${buttons}`, (all) =>
    all.map((button) => [button.id || button.dataset.action, button.ariaDisabled === 'false']),
  );
  const can = { undo: history.index > 0, redo: history.index < history.steps.length - 1 };
  for (const [name, isEnabled] of enabled) expect(isEnabled, name).to.equal(can[name]);

  for (const [index, unit] of chain.entries()) {
    const knobs = await page.$$eval(`.unit:nth-of-type(${index + 1}) >>> [role=slider]`, (all) =>
      all.map((knob) => [knob.getRootNode().host?.dataset.parameter, Number(knob.ariaValueNow)]),
    );
    for (const [id, value] of knobs.filter(([each]) => each && !hasLane(unit, each)))
      expect(value, `the ${id} knob`).to.be.closeTo(unit.values[id], 1e-3 * Math.abs(value) + 1e-6);
  }
}

async function checkStorage({ driver, history }: Tab) {
  const { present, steps, index, hasSaved } = history;
  const hash = await driver.page.evaluate('location.hash');
  if (hash) checkSettings(await readLinkHash(hash), present, 'the address');
  if (!hasSaved) return;
  const { pages, fileKey } = await driver.storedSession();
  checkSettings(JSON.parse(pages.rack), present, 'the stored settings');
  const fileName = fileKey && (await driver.inStore(`store.get('${fileKey}')`, 'result?.name'));
  expect(fileName).to.equal(present.source.isFile ? present.source.name : undefined);
  const key = `sessionStorage['outboard.desk'].replace('desk', 'history') + '/rack'`;
  const stored = await driver.inStore(`store.get(${key})`, '[result.index, result.steps.length]');
  expect(stored, 'the stored history').to.eql([index, steps.length]);
}

async function checkAgreement(tab: Tab) {
  await tab.driver.notice();
  for (const check of [checkPage, checkPlugins, checkStorage]) await eventually(() => check(tab));
}

describe('a random sequence of actions in the rack', { timeout: 3_600_000 }, () => {
  const site = useBrowser();

  async function startWalk(seed: number): Promise<Walk> {
    const random = noiseFrom(seed);
    const newTab = async (start) => ({
      driver: await site.visit('/', { width: 1600, height: 1200 }),
      history: new ModelHistory(start),
    });
    const walk: Walk = {
      ...(await newTab(factoryWork())),
      otherTab: undefined,
      pick: (items) => items[Math.floor(((random() + 1) / 2) * items.length)],
      async switchTab() {
        const { driver, history, otherTab } = walk;
        Object.assign(walk, otherTab ?? (await newTab(history.present)));
        walk.otherTab = { driver, history };
        await walk.driver.page.bringToFront();
      },
    };
    return walk;
  }

  /** Storage lags a moment behind each step, so it is checked only at the two ends. */
  async function undoAndRedoAll(walk: Walk) {
    const { history } = walk;
    for (const direction of [-1, 1]) {
      while (history.steps[history.index + direction]) {
        await undoOrRedo(walk, direction);
        await walk.driver.notice();
        for (const check of [checkPage, checkPlugins]) await eventually(() => check(walk));
      }
      await checkAgreement(walk);
    }
  }

  for (let seed = FIRST_SEED; seed <= LAST_SEED; seed++) {
    it(`keeps page, plugins and storage in agreement, and can be undone whole (seed ${seed})`, async () => {
      const walk = await startWalk(seed);
      const waiting = [...Object.keys(ACTIONS), ...REPEATED];
      const done: string[] = [];
      try {
        for (let misses = 0; waiting.length > 0;) {
          expect(done.length, `actions that never applied: ${waiting}`).to.be.below(150);
          // If none of the remaining actions applies, other actions run until one does.
          const isStuck = misses > 2 * waiting.length;
          const name = walk.pick(isStuck ? Object.keys(ACTIONS) : waiting);
          done.push(name);
          if ((await ACTIONS[name](walk)) === false) {
            done.pop();
            misses++;
            continue;
          }
          if (!isStuck) waiting.splice(waiting.indexOf(name), 1);
          misses = 0;
          await checkAgreement(walk);
        }
        for (const name of ['this tab', 'the other tab']) {
          done.push(`undo and redo everything in ${name}`);
          await undoAndRedoAll(walk);
          await walk.switchTab();
        }
      } catch (error: any) {
        error.message += `\nAfter: ${done.join(', ')}`;
        throw error;
      }
    });
  }
});
