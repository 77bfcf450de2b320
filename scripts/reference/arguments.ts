import { z } from 'zod';
import { table } from '../../src/markdown/write.ts';

type Schema = z.core.JSONSchema.JSONSchema;

/** A row for each argument, followed by the fields of its records: `sources`, `sources[].title`, and so on. */
export function argumentTable(input: z.ZodType): string {
  const rows = fieldRows(z.toJSONSchema(input, { io: 'input' }), '');
  return rows.length > 0 ? table(['Argument', 'Type', 'Required', 'Notes'], rows) : 'It takes no arguments.';
}

function fieldRows(schema: Schema, path: string): string[][] {
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, value]) =>
    schemas(value).flatMap((field) => {
      const full = path ? `${path}.${name}` : name;
      const notes = [field.description, 'default' in field && `Default: \`${JSON.stringify(field.default)}\``];
      const required = schema.required?.includes(name) ? 'yes' : 'no';
      return [[`\`${full}\``, typeOf(field), required, notes.filter(Boolean).join('. ')], ...fieldRows(field, full)];
    }),
  );
  return [
    ...own,
    ...schemas(schema.items).flatMap((item) => fieldRows(item, `${path}[]`)),
    ...schemas(schema.additionalProperties).flatMap((value) => fieldRows(value, `${path}.*`)),
    ...alternatives(schema).flatMap((alternative) => fieldRows(alternative, path)),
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
