/** The pure function that decides what a page opens. */
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { presentOf } from '../../apps/rack/document/history.ts';
import { planOpening } from '../../apps/rack/document/opening.ts';

const at = (tempoBpm: number) => ({ tempoBpm, source: 'drums', chain: [] });
const [FACTORY, STORED, LINKED] = [120, 90, 70];

describe('a page that loads', () => {
  const own = { settings: at(STORED), isOwn: true };
  const copied = { ...own, isOwn: false };
  const link = (tempoBpm: number, isOwn = false) => ({ settings: at(tempoBpm), isOwn });

  for (const [title, stored, address, tempos] of [
    ['opens the factory settings if nothing is stored', { isOwn: false }, undefined, [FACTORY]],
    ['opens stored work', own, undefined, [STORED]],
    ['opens a link after stored work', own, link(LINKED), [STORED, LINKED]],
    ['skips a link that equals its work', own, link(STORED), [STORED]],
    ['skips its own link, which its work has overtaken', own, link(LINKED, true), [STORED]],
    ['opens its own link if its work is gone', copied, link(LINKED, true), [STORED, LINKED]],
  ] as const) {
    it(title, () => {
      const plan: any = planOpening(at(FACTORY), stored, address);
      const opened = [presentOf(plan.timeline), ...(plan.link ? [plan.link] : [])];
      expect(opened.map(({ tempoBpm }) => tempoBpm)).to.eql(tempos);
    });
  }

  it('adds settings that are newer than the stored history as a step', () => {
    const { timeline } = planOpening(at(FACTORY), own, undefined);
    const tempos = (tempoBpm: number) =>
      planOpening(
        at(FACTORY),
        { ...own, settings: at(tempoBpm), timeline },
        undefined,
      ).timeline.steps.map(({ document }) => document.tempoBpm);
    expect([tempos(STORED), tempos(100)]).to.eql([[STORED], [STORED, 100]]);
  });

  const DRUMS = { kind: 'built-in', name: 'drums' };
  const LIVE = { kind: 'live', key: '1', input: 0 };
  const timelineOf = (index: number, ...steps: [number, object][]): any => ({
    steps: steps.map(([tempoBpm, source]) => ({
      label: '',
      document: { tempoBpm, source, chain: [] },
    })),
    index,
  });

  it('can still redo an undo that the stored history had not seen', () => {
    const timeline = timelineOf(1, [STORED, DRUMS], [100, DRUMS]);
    const plan = planOpening(at(FACTORY), { ...own, timeline }, undefined);
    expect(plan.timeline).to.eql({ ...timeline, index: 0 });
  });

  it('keeps the edits that were made on the live input, and returns to the source before it', () => {
    const timeline = timelineOf(2, [80, DRUMS], [80, LIVE], [STORED, LIVE], [100, LIVE]);
    const stored = { ...own, settings: { tempoBpm: STORED, chain: [] }, timeline };
    expect(planOpening({ ...at(FACTORY), source: 'guitar' }, stored, undefined).timeline).to.eql(
      timelineOf(1, [80, DRUMS], [STORED, DRUMS], [100, DRUMS]),
    );
  });
});
