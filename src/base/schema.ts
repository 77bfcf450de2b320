import type { z } from 'zod';

/** The schema of a stored file. Setting one up takes longer than reading the file, so it waits until there is one. */
export type LazySchema<T> = () => z.ZodType<T>;

export type Parsed<Lazy extends LazySchema<unknown>> = z.infer<ReturnType<Lazy>>;

export function lazySchema<Schema extends z.ZodType>(make: () => Schema): () => Schema {
  let made: Schema | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
