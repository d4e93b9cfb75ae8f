// npm run screenshot -- <id> <out.png> [--size compact|normal|large|all] [--fluid | --width PX]
//   [--press BUTTON]... [--menu PARAMETER] [--preset NAME] [parameter=value ...]
import { parseArgs } from 'node:util';
import { picturePanel } from './lib/panel-picture.ts';
import { BrowserHarness } from './lib/browser-harness.ts';

const { values: flags, positionals } = parseArgs({
  options: {
    size: { type: 'string' },
    menu: { type: 'string' },
    fluid: { type: 'boolean' },
    width: { type: 'string' },
    press: { type: 'string', multiple: true },
    preset: { type: 'string' },
  },
  allowPositionals: true,
});
const [id, path, ...settings] = positionals;
if (!path) throw new Error('Give an effect id and the path of the picture.');
const values = Object.fromEntries(
  settings.map((text) => text.split('=')).map(([name, value]) => [name, Number(value)]),
);
const faults = await BrowserHarness.use((harness) =>
  picturePanel(harness, id, path, { ...flags, widthPx: Number(flags.width) || undefined, values }),
);
console.log(faults.join('\n') || 'axe-core finds no fault.');
