import { z } from 'zod';
import { lazySchema, type Parsed } from '../../../base/schema.ts';
import type { Project } from '../../../engine/project.ts';
import { runFolderName } from '../../../engine/run-file.ts';
import { LOCAL_FOLDER } from '../../../workspace/root.ts';

const deliverySchema = lazySchema(() =>
  z.object({
    /** What git last said of the destination. */
    url: z.string().optional(),
    /** Other commits that a push would take along, each as its date and subject. */
    alongside: z.array(z.object({ subject: z.string(), authored: z.string() })).default([]),
    /** Set once only the live check is left. */
    pushed: z.boolean().default(false),
  }),
);

/**
 * A page that this checkout has rendered and not yet seen live. It is kept out of git: the commit is made before
 * anyone knows how the push ends, and a clone that has a published card got it by a push.
 */
export type Delivery = Parsed<typeof deliverySchema>;

const deliveryPath = (id: string): string => `${LOCAL_FOLDER}/deliveries/${runFolderName(id)}.json`;

export function readDelivery(project: Project, id: string): Delivery | undefined {
  return project.readJson(deliveryPath(id), deliverySchema);
}

export function keepDelivery(project: Project, id: string, delivery: Delivery): void {
  project.writeJson(deliveryPath(id), delivery);
}

export function closeDelivery(project: Project, id: string): void {
  project.files.remove(deliveryPath(id));
}
