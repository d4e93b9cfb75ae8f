export const chooser =
  (random: () => number) =>
  <Item>(items: readonly Item[]) =>
    items[Math.floor(random() * items.length)];

/** A random change of the harshest kind that a user or a host might make to an effect. */
export function randomChange(definition, random: () => number): (effect) => unknown {
  const pick = chooser(random);
  const ids = Object.keys(definition.parameters);
  const valueOf = (id) => {
    // Bypass is mostly off, or little would be tested.
    if (id === 'bypass') return Number(random() < 0.1);
    return definition.parameters[id].fromPosition(
      pick([0, 1, 1e-9, 1 - 1e-9, random(), random(), random()]),
    );
  };
  const set = (some: string[]) => {
    const values = Object.fromEntries(some.map((id) => [id, valueOf(id)]));
    return (effect) => effect.set(values);
  };
  const draw = random();
  if (draw < 0.15) {
    // Automation moves in small steps, for which some kernels have a cheaper path.
    const [id, step] = [pick(ids), pick([1e-4, -1e-4, 3e-3, -3e-3])];
    const { fromPosition, toPosition } = definition.parameters[id];
    return (effect) => effect.set({ [id]: fromPosition(toPosition(effect.values[id]) + step) });
  }
  if (draw < 0.6) return set([pick(ids), pick(ids)]);
  if (draw < 0.75) return set(ids);
  if (draw < 0.85) {
    const { name } = pick<any>(definition.presets);
    return (effect) => effect.setPreset(name);
  }
  const transport = [
    pick([1e-6, 20, 120, 999, 10000]),
    pick([0, -7.3, 1e11, 64 * random()]),
    random() < 0.7,
    pick([4, 3.5, 1 / 64, 1024]),
  ];
  return draw < 0.92 ? (effect) => effect.setTransport(...transport) : () => undefined;
}
