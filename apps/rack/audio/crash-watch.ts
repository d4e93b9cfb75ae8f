/** A composite node keeps its worklets in its own fields, or in those of a node that it holds. */
const SEARCH_DEPTH = 3;

/** Calls back when the processor of a plugin's node, or of any worklet node inside it, has thrown. */
export function watchForCrash(node: AudioNode, onCrash: () => void): void {
  const nodes = new Set([node]);
  const search = (holder: object, depth: number): void => {
    for (const field of Object.values(holder)) {
      if (field instanceof AudioNode) nodes.add(field);
      const mayHoldNodes =
        field instanceof AudioNode ||
        field?.constructor === Object ||
        field?.[0] instanceof AudioNode;
      if (mayHoldNodes && depth > 1) search(field, depth - 1);
    }
  };
  search(node, SEARCH_DEPTH);
  for (const each of nodes) {
    // Chromium names the event `error`, and the SDK's own addEventListener ignores both names.
    for (const type of ['processorerror', 'error'])
      EventTarget.prototype.addEventListener.call(each, type, onCrash);
  }
}
