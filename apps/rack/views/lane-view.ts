import type { WamParameterInfo } from '@webaudiomodules/api';
import { html, nothing, type TemplateResult } from 'lit';
import { clamp } from '../../../gui/clamp.ts';
import type { PluginUnit } from '../audio/plugin-unit.ts';
import { withDeadline } from '../pace.ts';
import type { Page } from '../page.ts';
import { type Lane, type LanePoint, levelOf, plainValue } from '../../formats/settings/lane.ts';
import './lane-editor.ts';

const labelOf = (id: string, { label }: WamParameterInfo): string => label || id;

function valueText(info: WamParameterInfo, level: number): string {
  const value = plainValue(info, level);
  return info.valueString?.(value) ?? `${Number(value.toPrecision(3))} ${info.units ?? ''}`;
}

export function laneView(page: Page, unit: PluginUnit, lane: Lane): TemplateResult {
  const info = unit.parameters.get(lane.parameter) as WamParameterInfo;
  const label = labelOf(lane.parameter, info);
  const redrawWith = ({ detail }: CustomEvent<LanePoint[]>): void => {
    lane.points = detail;
    page.redraw();
  };
  const remove = ({ target }: Event): void => {
    const section = (target as Element).closest('section');
    unit.lanes = unit.lanes.filter((other) => other !== lane);
    page.redraw();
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
        @points-change=${redrawWith}
      ></ob-lane-editor>
      <div class="playhead"></div>
    </div>
  </div>`;
}

export function addLaneView(page: Page, unit: PluginUnit): TemplateResult | typeof nothing {
  const free = [...unit.parameters].filter(
    ([id]) => !unit.lanes.some(({ parameter }) => parameter === id),
  );
  if (free.length === 0) return nothing;
  const add = (event: SubmitEvent): void => {
    event.preventDefault();
    const parameter = String(new FormData(event.target as HTMLFormElement).get('parameter'));
    void page.attempt('Adding a lane…', async () => {
      // It starts flat at the present value, so nothing changes until it is drawn on.
      const info = unit.parameters.get(parameter) as WamParameterInfo;
      const values = await withDeadline(unit.node.getParameterValues(false, parameter), unit.name);
      const level = clamp(levelOf(info, values[parameter]?.value ?? info.defaultValue) || 0, 0, 1);
      if (unit.lanes.every((lane) => lane.parameter !== parameter))
        unit.lanes.push({ parameter, points: [[0, level]] });
    });
  };
  return html`<form class="bar add-lane" @submit=${add}>
    <label>
      Automate
      <select name="parameter">
        ${free.map(([id, info]) => html`<option value=${id}>${labelOf(id, info)}</option>`)}
      </select>
    </label>
    <button>Add lane</button>
  </form>`;
}
