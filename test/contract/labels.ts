import { expect } from 'chai';
import { find, findAll, mountPanel, pause } from '../support/dom.ts';
import { offlineHost, stateOf } from '../support/host.ts';
import type { Subject } from './subject.ts';

/** Pads the words with spaces, so that `includes` matches only whole words. */
const wordsOf = (text: string) =>
  ` ${text
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join(' ')} `;

/** A host's automation menu is a flat list of labels, in which a musician looks for a name from the panel. */
export function labelsContract(subject: Subject) {
  it('gives no two parameters the same label', () => {
    const labels = subject.parameters.map(({ label }) => label.toLowerCase());
    expect(labels.filter((label, index) => labels.indexOf(label) !== index)).to.be.empty;
  });

  it("has each control's caption in its label, in every size and with every choice", async () => {
    const plugin = await (await offlineHost()).create(subject.id);
    const panel = await mountPanel(plugin);
    const labels = new Map(subject.parameters.map(({ id, label }) => [id, label]));
    const seen = new Set<string>();
    const mismatches = new Set<string>();
    const readCaptions = () => {
      for (const control of findAll(panel, '[data-parameter]')) {
        const { parameter } = control.dataset;
        const caption = find(control, '[part=caption]')?.textContent.trim();
        if (!caption) continue;
        seen.add(parameter);
        if (!wordsOf(labels.get(parameter)).includes(wordsOf(caption)))
          mismatches.add(`"${caption}" is not in "${labels.get(parameter)}"`);
      }
    };

    // A face may swap or rename controls with a choice, so every list is stepped through at once.
    const stepped = subject.parameters.filter(({ type }) => type !== 'float');
    const steps = Math.max(...stepped.map(({ maxValue }) => maxValue)) + 1;
    for (const size of ['compact', 'normal', 'large']) {
      panel.size = size;
      for (let step = 0; step < steps; step++) {
        const values = stepped.map(({ id, maxValue }) => [id, step % (maxValue + 1)]);
        await plugin.audioNode.setState(stateOf(Object.fromEntries(values)));
        await pause(0);
        readCaptions();
      }
    }
    panel.remove();
    plugin.audioNode.destroy();
    expect(seen.size).to.be.above(5);
    expect([...mismatches].join('; ')).to.equal('');
  });
}
