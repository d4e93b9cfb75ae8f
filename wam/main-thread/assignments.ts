import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { type Controller, type ControllerRoute, controllerValues } from '../controllers.ts';
import type { PanelSize } from '../public-types.ts';
import type { SavedAssignments } from '../state.ts';

/** What the user has tied to the controls: locks and MIDI controllers. The state keeps both. */
export class Assignments {
  panelSize: PanelSize = 'normal';
  private locks: Readonly<Record<string, boolean>> = {};
  private controllers: Readonly<Record<string, Controller>> = {};

  constructor(
    private readonly definition: EffectDefinition,
    private readonly onChange: (routes: ControllerRoute[]) => void,
  ) {}

  /** Only what differs from a new instance. */
  get saved(): SavedAssignments {
    const { locks, controllers: midi } = this;
    return structuredClone({
      ...(Object.keys(locks).length > 0 && { locks }),
      ...(Object.keys(midi).length > 0 && { midi }),
      ...(this.panelSize !== 'normal' && { panelSize: this.panelSize }),
    });
  }

  restore({
    locks = this.locks,
    midi = this.controllers,
    panelSize = this.panelSize,
  }: SavedAssignments): void {
    this.panelSize = panelSize;
    this.locks = locks;
    this.controllers = midi;
    const { parameters } = this.definition;
    this.onChange(
      Object.entries(midi).map(([id, controller]) => ({
        ...controller,
        index: Object.keys(parameters).indexOf(id),
        values: controllerValues(parameters[id]),
      })),
    );
  }

  isLocked(id: string): boolean {
    return this.locks[id] ?? this.startsLocked(id);
  }

  toggleLock(id: string): void {
    const locks = { ...this.locks, [id]: !this.isLocked(id) };
    if (locks[id] === this.startsLocked(id)) delete locks[id];
    this.restore({ locks });
  }

  controllerOf(id: string): Controller | undefined {
    return this.controllers[id];
  }

  assign(id: string, controller: Controller | undefined): void {
    const midi = { ...this.controllers };
    if (controller) midi[id] = { channel: controller.channel, controller: controller.controller };
    else delete midi[id];
    this.restore({ midi });
  }

  private startsLocked(id: string): boolean {
    const { parameters, lockedAtFirst = [] } = this.definition;
    return parameters[id].keptByPresets || lockedAtFirst.includes(id);
  }
}
