class NotLoaded extends Error {
  constructor(readonly load: () => Promise<void>) {
    super('A module that loads on demand was used outside `withModules`.');
  }
}

/** A heavy module for synchronous code. Its first use interrupts `withModules`, which loads it and starts over. */
export function onDemand<Module>(load: () => Promise<Module>): () => Module {
  let loaded: Module | undefined;
  return () => {
    if (loaded !== undefined) return loaded;
    throw new NotLoaded(async () => {
      loaded = await load();
    });
  };
}

/** Runs `work`, and again for each module that it turns out to need. */
export async function withModules<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    await error.load();
    return withModules(work);
  }
}
