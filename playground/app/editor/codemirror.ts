import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching, StreamLanguage, syntaxHighlighting } from '@codemirror/language'
// Unlike @codemirror/lang-json, this mode knows comments.
import { json } from '@codemirror/legacy-modes/mode/javascript'
import { lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint'
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view'
import { classHighlighter, tags } from '@lezer/highlight'
import type { Fault } from '../utils/readDrawing'

const theme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'inherit' },
  '.cm-content': { padding: '12px 0', outline: 'none' },
  '.cm-cursor': { borderColor: 'var(--ink)' },
  '.cm-gutters, .cm-panels': { borderColor: 'var(--line)', background: 'var(--paper)', color: 'var(--soft)' },
  '.cm-tooltip': { borderColor: 'var(--line)', background: 'var(--card)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
    background: 'light-dark(#ffedd5, #44403c)',
  },
  '.tok-propertyName': { color: 'var(--ink)' },
  '.tok-string:not(.tok-propertyName)': { color: 'light-dark(#166534, #86efac)' },
  '.tok-number, .tok-atom, .tok-bool': { color: 'var(--accent)' },
  '.tok-comment': { color: 'var(--soft)', fontStyle: 'italic' },
})

export function createEditor(parent: HTMLElement, doc: string, label: string, onChange: (text: string) => void) {
  const view = new EditorView({
    parent,
    doc,
    extensions: [
      lineNumbers(),
      lintGutter(),
      history(),
      drawSelection(),
      highlightSpecialChars(),
      bracketMatching(),
      StreamLanguage.define({ ...json, tokenTable: { property: tags.propertyName } }),
      syntaxHighlighting(classHighlighter),
      // Tab is left unbound, so that it leaves the editor.
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      theme,
      EditorView.contentAttributes.of({ 'aria-label': label, 'tabindex': '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
    ],
  })

  function rangeOf({ offset = 0, length = 0 }: Fault) {
    const end = view.state.doc.length
    return { from: Math.min(offset, end), to: Math.min(offset + length, end) }
  }

  return {
    show(text: string) {
      const { doc } = view.state
      if (text !== doc.toString()) view.dispatch({ changes: { from: 0, to: doc.length, insert: text } })
    },
    mark(faults: Fault[]) {
      const marks = faults.filter(({ offset }) => offset !== undefined)
        .map(fault => ({ ...rangeOf(fault), message: fault.message, severity: 'error' as const }))
      view.dispatch(setDiagnostics(view.state, marks))
    },
    select(fault: Fault) {
      const { from, to } = rangeOf(fault)
      view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true })
      view.focus()
    },
    destroy: () => view.destroy(),
  }
}
