// Derives the JSON Schema and the reference tables from the instruction table.
import { boolean, Invalid, text } from '../src/runtime/core/table/fields'
import type { Field, Fields } from '../src/runtime/core/table/fields'
import { gradient, GRADIENT_KINDS } from '../src/runtime/core/table/styles'
import { bytes } from '../src/runtime/core/table/pixels'
import { radii } from '../src/runtime/core/table/paths'
import { TABLE } from '../src/runtime/core/table/table'

const NUMBER = { $ref: '#/definitions/number' }
const ENTRIES = Object.entries(TABLE) as [string, { fields: Fields }][]

function takesNumbers(field: Field): boolean {
  try {
    field.read(1)
    return true
  }
  catch (error) {
    if (error instanceof Invalid) return false
    throw error
  }
}

function objectSchema(fields: Fields, fixed: Record<string, string> = {}): object {
  const entries = Object.entries(fields)
  const either = entries.filter(([, field]) => field.alias && !field.optional)
    .map(([name, field]) => ({ anyOf: [{ required: [name] }, { required: [field.alias] }] }))
  return {
    type: 'object',
    properties: {
      ...Object.fromEntries(Object.entries(fixed).map(([name, value]) => [name, { const: value }])),
      ...Object.fromEntries(entries.flatMap(([name, field]) =>
        [name, ...field.alias ? [field.alias] : []].map(key => [key, fieldSchema(field)]))),
    },
    required: [
      ...Object.keys(fixed), ...entries.filter(([, field]) => !field.optional && !field.alias).map(([name]) => name),
    ],
    ...either.length && { allOf: either },
    ...'gradient' in fields && { anyOf: ['value', 'color', 'gradient', 'pattern'].map(name => ({ required: [name] })) },
  }
}

function fieldSchema(field: Field): object {
  if (field.keywords) return { enum: [...field.keywords, null] }
  if (field.item) return { type: ['array', 'null'], items: fieldSchema(field.item) }
  if (field.fields) return objectSchema(field.fields)
  if (field.read === gradient.read) return { $ref: '#/definitions/gradient' }
  if (field.read === radii.read) return { anyOf: [
    { $ref: '#/definitions/radius' },
    { type: 'array', items: { $ref: '#/definitions/radius' }, minItems: 1, maxItems: 4 },
  ] }
  if (field.read === bytes.read) return { type: ['string', 'array', 'null'], items: NUMBER }
  if (field.read === text.read) return { type: ['string', 'number', 'null'] }
  if (field.read === boolean.read) return { type: ['boolean', 'null'] }
  return takesNumbers(field) ? NUMBER : { type: ['string', 'null'] }
}

export function buildSchema(): object {
  const list = { $ref: '#/definitions/list' }
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'A nuxt-canvas instruction list, or a whole drawing',
    anyOf: [
      list,
      { type: 'object', properties: { width: NUMBER, height: NUMBER, instructions: list }, required: ['instructions'] },
    ],
    definitions: {
      list: { type: 'array', items: { $ref: '#/definitions/instruction' } },
      instruction: {
        type: 'object',
        properties: { type: { enum: Object.keys(TABLE) } },
        required: ['type'],
        // Unlike anyOf, this lets an editor name the one field that is wrong.
        allOf: ENTRIES.filter(([, { fields }]) => Object.keys(fields).length)
          .map(([type, { fields }]) => ({
            if: { properties: { type: { const: type } }, required: ['type'] },
            then: objectSchema(fields),
          })),
      },
      number: { type: ['number', 'string', 'null'], pattern: '^\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?\\s*$' },
      radius: { anyOf: [NUMBER, { type: 'object', properties: { x: NUMBER, y: NUMBER } }] },
      gradient: { anyOf: Object.entries(GRADIENT_KINDS).map(([kind, fields]) => objectSchema(fields, { kind })) },
    },
  }
}

function describeField([name, field]: [string, Field]): string {
  const names = [name, field.alias].filter(Boolean).map(name => `\`${name}${field.optional ? '?' : ''}\``).join(' or ')
  return field.keywords ? `${names} (${field.keywords.join(', ')})` : names
}

/** One row for each set of fields, with all the types that take it. */
export function buildTable(): string {
  const rows = new Map<string, string[]>()
  for (const [type, { fields }] of ENTRIES) {
    const described = Object.entries(fields).map(describeField).join(' ')
    rows.set(described, [...rows.get(described) ?? [], `\`${type}\``])
  }
  return [
    '| type | fields |', '| --- | --- |', ...[...rows].map(([fields, types]) => `| ${types.join(' ')} | ${fields} |`),
  ].join('\n')
}

export const TABLE_IN_DOCS = /\| type \| fields \|(?:\n\|.*)+/
