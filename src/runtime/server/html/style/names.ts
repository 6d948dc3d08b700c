// Other names for properties: logical ones, and those from before a standard.
const ALIASES = new Map(Object.entries({
  'word-wrap': 'overflow-wrap',
  'grid-gap': 'gap',
  'grid-row-gap': 'row-gap',
  'grid-column-gap': 'column-gap',
  'overflow-inline': 'overflow-x',
  'overflow-block': 'overflow-y',
}))

const PREFIXED = /^-webkit-(?=mask|background|text-decoration|transform|filter|box-s|border-radius|backdrop|clip-path)/

/** The name under which the tables know a property, for an element of some direction. */
export function physicalName(name: string, isRtl: boolean): string {
  if (!/inline|block|start-|end-|^-webkit|^word|gap/.test(name)) return name
  const inline: Record<string, string> = isRtl ? { start: 'right', end: 'left' } : { start: 'left', end: 'right' }
  const block: Record<string, string> = { start: 'top', end: 'bottom' }
  // These stay shorthands, whose longhands are then named here.
  if (/^border-(?:inline|block)-(?:start|end)$/.test(name)) return name
  return ALIASES.get(name) ?? name.replace(PREFIXED, '')
    .replace(/(?:^inset-)?(inline|block)-(start|end)/, (_, axis: string, end: string) =>
      (axis === 'inline' ? inline : block)[end]!)
    .replace(/(start|end)-(start|end)(?=-radius)/, (_, row: string, end: string) => `${block[row]}-${inline[end]}`)
    .replace('inline-size', 'width')
    .replace('block-size', 'height')
}
