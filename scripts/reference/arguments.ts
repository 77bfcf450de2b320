import { z } from 'zod';
import { table } from '../../src/markdown/write.ts';

type Schema = z.core.JSONSchema.JSONSchema;

export interface Argument {
  /** `sources`, `sources[].title`, and so on. */
  path: string;
  schema: Schema;
  required: boolean;
}

/** Each argument, followed by the fields of its records. */
export function argumentsOf(input: z.ZodType): Argument[] {
  return fieldsOf(z.toJSONSchema(input, { io: 'input' }), '');
}

export function argumentTable(input: z.ZodType): string {
  const rows = argumentsOf(input).map(({ path, schema, required }) => {
    const notes = [schema.description, 'default' in schema && `Default: \`${JSON.stringify(schema.default)}\``];
    return [`\`${path}\``, typeOf(schema), required ? 'yes' : 'no', notes.filter(Boolean).join('. ')];
  });
  return rows.length > 0 ? table(['Argument', 'Type', 'Required', 'Notes'], rows) : 'It takes no arguments.';
}

/** Every type or value that a schema takes, one by one. */
export function accepted(schema: Schema): string[] {
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (values) return values.map((value) => JSON.stringify(value));
  if (alternatives(schema).length > 0) return alternatives(schema).flatMap(accepted);
  const items = schemas(schema.items).flatMap(accepted);
  return items.length > 0 ? items.map((item) => `[${item}]`) : [schema.type ?? 'any'].flat();
}

function fieldsOf(schema: Schema, path: string): Argument[] {
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, value]) =>
    schemas(value).flatMap((field) => {
      const full = path ? `${path}.${name}` : name;
      const required = schema.required?.includes(name) ?? false;
      return [{ path: full, schema: field, required }, ...fieldsOf(field, full)];
    }),
  );
  return [
    ...own,
    ...schemas(schema.items).flatMap((item) => fieldsOf(item, `${path}[]`)),
    ...schemas(schema.additionalProperties).flatMap((value) => fieldsOf(value, `${path}.*`)),
    ...alternatives(schema).flatMap((alternative) => fieldsOf(alternative, path)),
  ];
}

function typeOf(schema: Schema): string {
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (values) return values.map((value) => `\`${value}\``).join(', ');
  if (alternatives(schema).length > 0) return alternatives(schema).map(typeOf).join(' or ');
  const [item] = schemas(schema.items);
  if (item) return `list of ${typeOf(item)}`;
  const [value] = schemas(schema.additionalProperties);
  if (value && !schema.properties) return `map to ${typeOf(value)}`;
  return schema.type === 'object' ? 'record' : [schema.type ?? 'any'].flat().join(' or ');
}

function alternatives({ anyOf, oneOf }: Schema): Schema[] {
  return anyOf ?? oneOf ?? [];
}

/** Where JSON Schema takes a schema, it also takes a list of them or a boolean. */
function schemas(value: Schema['items']): Schema[] {
  return [value].flat().filter((one) => typeof one === 'object');
}
