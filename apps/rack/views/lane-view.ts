import type { WamParameterInfo } from '@webaudiomodules/api';
import { html, nothing, type TemplateResult } from 'lit';
import { type Lane, plainValue } from '../../formats/settings/lane.ts';
import type { PluginUnit } from '../audio/plugin-unit.ts';
import type { Page } from '../page.ts';
import './lane-editor.ts';
import type { PointsChange } from './lane-editor.ts';

function valueText(info: WamParameterInfo, level: number): string {
  const value = plainValue(info, level);
  return info.valueString?.(value) ?? `${Number(value.toPrecision(3))} ${info.units ?? ''}`;
}

export function laneView(page: Page, unit: PluginUnit, lane: Lane): TemplateResult {
  const info = unit.parameters.get(lane.parameter) as WamParameterInfo;
  const label = unit.labelOf(lane.parameter);
  const draw = ({ detail: { points, stroke } }: CustomEvent<PointsChange>): Promise<void> =>
    page.reportFailure(page.edits.drawLane(unit, lane.parameter, points, stroke));
  const remove = async ({ target }: Event): Promise<void> => {
    const section = (target as Element).closest('section');
    await page.reportFailure(page.edits.removeLane(unit, lane.parameter));
    section?.querySelector<HTMLElement>('.add-lane select')?.focus();
  };
  return html`<div class="lane">
    <div class="bar">
      <span>${label}</span>
      <span class="hint grow"
        >Draw, or use the arrow keys. In playback and export it overrides the knob.</span
      >
      <button aria-label="Remove the ${label} lane" @click=${remove}>Remove</button>
    </div>
    <div class="timeline">
      <ob-lane-editor
        label="${label} lane"
        .points=${lane.points}
        .lengthSeconds=${page.session.player.lengthSeconds}
        .format=${(level: number) => valueText(info, level)}
        @points-change=${draw}
      ></ob-lane-editor>
      <div class="playhead"></div>
    </div>
  </div>`;
}

export function addLaneView(page: Page, unit: PluginUnit): TemplateResult | typeof nothing {
  const free = [...unit.parameters.keys()].filter(
    (id) => !unit.lanes.some(({ parameter }) => parameter === id),
  );
  if (free.length === 0) return nothing;
  const add = (event: SubmitEvent): void => {
    event.preventDefault();
    const parameter = String(new FormData(event.target as HTMLFormElement).get('parameter'));
    void page.attempt('Adding a lane…', () => page.edits.addLane(unit, parameter), true);
  };
  return html`<form class="bar add-lane" @submit=${add}>
    <label>
      Automate
      <select name="parameter">
        ${free.map((id) => html`<option value=${id}>${unit.labelOf(id)}</option>`)}
      </select>
    </label>
    <button>Add lane</button>
  </form>`;
}
