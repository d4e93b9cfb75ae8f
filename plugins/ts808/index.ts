import type { IdOf } from '../../shared-dsp/src/declaration/parameter.ts';
import { definePlugin } from '../../wam/plugin.ts';
import type { PluginClass } from '../../wam/public-types.ts';
import { definition } from './definition.ts';
import { Ts808Panel } from './panel.ts';

export type ParameterId = IdOf<typeof definition.parameters>;

const Ts808Plugin: PluginClass<ParameterId> = definePlugin(definition, Ts808Panel);
export default Ts808Plugin;
