import processorSource from 'virtual:processor-source';

const loads = new WeakMap<BaseAudioContext, Promise<void>>();

/** Adds the processor to a context, once. */
export function loadProcessor(context: BaseAudioContext): Promise<void> {
  let load = loads.get(context);
  if (!load) {
    load = addProcessor(context);
    loads.set(context, load);
    load.catch(() => loads.delete(context));
  }
  return load;
}

async function addProcessor(context: BaseAudioContext): Promise<void> {
  const url = URL.createObjectURL(new Blob([processorSource], { type: 'text/javascript' }));
  try {
    await context.audioWorklet.addModule(url);
  } finally {
    URL.revokeObjectURL(url);
  }
}
