import processorSource from 'virtual:processor-source';

const loads = new WeakMap<BaseAudioContext, Promise<void>>();

/** Throws a clear error for an unusable context. Otherwise a later call would fail with an obscure one. */
export function checkContext(context: BaseAudioContext | undefined): void {
  if (typeof context?.sampleRate !== 'number') {
    throw new TypeError('createInstance takes a WAM group id, and then an audio context.');
  }
  if (context.state === 'closed') throw new Error('The audio context is closed.');
  if (!context.audioWorklet) throw new Error('Audio worklets need a page on https or localhost.');
}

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
