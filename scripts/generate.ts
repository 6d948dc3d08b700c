import { readFileSync, writeFileSync } from 'node:fs'
import { buildSchema, buildTable, TABLE_IN_DOCS } from './reference'

const page = 'docs/instructions.md'
writeFileSync('schema.json', `${JSON.stringify(buildSchema(), null, 2)}\n`)
writeFileSync(page, readFileSync(page, 'utf8').replace(TABLE_IN_DOCS, buildTable))
