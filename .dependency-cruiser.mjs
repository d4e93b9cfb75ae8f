// The directions in which imports may run. docs/architecture.md draws them.

/** Each folder may import from those after it. */
const LAYERS = ['test', 'scripts', 'apps', 'plugins', 'wam', '(gui|shared-dsp)'];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const library = (names) => `node_modules/(${names})`;

export default {
  forbidden: [
    forbid('no-circle-of-files', {}, { circular: true }),
    { ...forbid('no-circle-of-folders', {}, { circular: true }), scope: 'folder' },
    ...LAYERS.slice(1).map((layer, index) =>
      forbid(
        'imports-run-one-way',
        { path: `^${layer}/` },
        { path: `^(${LAYERS.slice(0, index + 1).join('|')})/` },
      ),
    ),
    forbid('the-bundles-import-no-script', { path: '^rollup' }, { path: '^(scripts|test)/' }),
    forbid(
      'gui-knows-no-effect-and-no-wam',
      { path: '^gui/' },
      { path: `^shared-dsp/|${library('@webaudiomodules')}` },
    ),
    forbid(
      'dsp-knows-no-wam-and-no-dom',
      { path: '^shared-dsp/' },
      { path: `^gui/|${library('@webaudiomodules|lit')}` },
    ),
    forbid(
      'a-block-knows-no-effect',
      { path: '^shared-dsp/assembly/blocks/' },
      { path: '^shared-dsp/assembly/(effects|frame)/' },
    ),
    forbid(
      'an-effect-knows-no-other',
      { path: '^(plugins|shared-dsp/assembly/effects)/([^/]+)/' },
      { path: '^$1/', pathNot: '^$1/$2/' },
    ),
    forbid(
      'declarations-load-in-node',
      { path: '^plugins/(dsp|[^/]+/(definition|parameters|presets))\\.ts' },
      { path: `^(wam|gui)/|${library('@webaudiomodules|lit')}`, reachable: true },
    ),
    // Like any host, the rack may use the types that the package publishes.
    forbid(
      'the-rack-loads-plugins-by-url',
      { path: '^apps/rack/' },
      { path: '^(plugins|wam)/', pathNot: '^wam/public-types' },
    ),
    forbid(
      'formats-need-no-dom',
      { path: '^apps/formats/' },
      { path: `^apps/(rack|command)/|${library('lit')}`, reachable: true },
    ),
    forbid('formats-need-no-node', { path: '^apps/formats/' }, { dependencyTypes: ['core'] }),
    forbid(
      'an-oracle-shares-no-code',
      { path: '^test/reference/' },
      { path: '^(apps|plugins|wam|gui|shared-dsp)/', reachable: true },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^(shared-dsp/build|dist|test/package/app|test/bench/node_modules)/' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
