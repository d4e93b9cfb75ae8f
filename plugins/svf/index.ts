import type { IdOf } from '../../shared-dsp/src/declaration/parameter.ts';
import { definePlugin } from '../../wam/plugin.ts';
import type { PluginClass } from '../../wam/public-types.ts';
import { definition } from './definition.ts';
import { SvfPanel } from './panel.ts';

export type ParameterId = IdOf<typeof definition.parameters>;

const SvfPlugin: PluginClass<ParameterId> = definePlugin(definition, SvfPanel);
export default SvfPlugin;
