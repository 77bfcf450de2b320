import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { z } from 'zod';
import { everyRule } from '../engine/built-in-rules.ts';
import type { RuleDescription } from '../engine/findings.ts';
import type { Project } from '../engine/project.ts';
import { explainRule } from '../engine/rule-text.ts';
import type { Workflow } from '../engine/workflow.ts';
import { withLineEnds } from '../markdown/edit.ts';
import { readFrontMatter } from '../markdown/front-matter.ts';
import { refuseConflict } from '../workspace/lines.ts';
import { STATE_FOLDER } from '../workspace/root.ts';

/** A text that guides the agent. */
export interface Guide {
  /** As `read_guide` takes it: `research/sources`, `templates/research/tech_stack` or `rules/hedge`. */
  name: string;
  uri: string;
  description: string;
  text: string;
  /** Set where the text depends on the project. */
  inProject?(project: Project): string | undefined;
}

const promptSchema = z.object({
  description: z.string(),
  workflow: z.string(),
  arguments: z
    .array(z.object({ name: z.string(), description: z.string(), required: z.boolean().optional() }))
    .default([]),
});

export type Prompt = z.infer<typeof promptSchema> & { name: string; text: string };

/** The texts that ship with the package: spec layers, templates, rule pages and prompts. */
export class Library {
  private readGuides: Guide[] | undefined;
  private readPrompts: Prompt[] | undefined;

  constructor(
    private readonly packageRoot: string,
    private readonly workflows: readonly Workflow[],
  ) {}

  /** Read on first use, which `status` never makes. */
  get guides(): Guide[] {
    this.readGuides ??= [
      ...this.workflows.flatMap((workflow) => [
        ...this.shelf('spec', workflow),
        ...this.shelf('templates', workflow),
        ...registries(workflow),
      ]),
      ...everyRule(this.workflows).map(rulePage),
    ];
    return this.readGuides;
  }

  get prompts(): Prompt[] {
    this.readPrompts ??= this.read('prompts', promptSchema).filter(({ workflow }) =>
      this.workflows.some(({ id }) => id === workflow),
    );
    return this.readPrompts;
  }

  /** By name or by URI. */
  find(name: string): Guide | undefined {
    return this.guides.find((guide) => guide.name === name || guide.uri === name);
  }

  text(guide: Guide, project: Project): string {
    return guide.inProject?.(project) ?? guide.text;
  }

  private shelf(kind: 'spec' | 'templates', { id }: Workflow): Guide[] {
    return this.read(`resources/${kind}/${id}`, z.object({ description: z.string() })).map((guide) => ({
      ...guide,
      name: `${kind === 'spec' ? '' : 'templates/'}${id}/${guide.name}`,
      uri: `gatewright://${kind}/${id}/${guide.name}`,
      ...(kind === 'templates' && { inProject: (project) => ownTemplate(project, `${id}/${guide.name}`) }),
    }));
  }

  private read<T>(folder: string, schema: z.ZodType<T>): (T & { name: string; text: string })[] {
    const files = readdirSync(join(this.packageRoot, folder)).filter((file) => file.endsWith('.md'));
    return files.sort().map((file) => {
      const { data, body } = readFrontMatter(file, readFileSync(join(this.packageRoot, folder, file), 'utf8'), schema);
      return { ...data, name: file.replace(/\.md$/, ''), text: body };
    });
  }
}

/** A project's own template takes the place of the packaged one. */
function ownTemplate(project: Project, name: string): string | undefined {
  const own = project.text(
    project.files.find(`${STATE_FOLDER}/templates/${posix.dirname(name)}`, `${posix.basename(name)}.md`),
  );
  if (own) refuseConflict(own.path, own.text);
  return own && withLineEnds(own.text, '\n');
}

function registries({ id, registries = [] }: Workflow): Guide[] {
  return registries.map(({ name, description, text }) => ({
    name: `${id}/${name}`,
    uri: `gatewright://registries/${id}/${name}`,
    description,
    text: '',
    inProject: text,
  }));
}

function rulePage(rule: RuleDescription): Guide {
  return {
    name: `rules/${rule.id}`,
    uri: `gatewright://rules/${rule.id}`,
    description: rule.why,
    text: explainRule(rule, 1),
  };
}
