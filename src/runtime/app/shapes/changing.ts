type Changing = typeof import('../retained/all')

let code: Changing | undefined
let hasAsked = false

/** The first call starts loading it. Until it is in, values jump and scenes are painted whole. */
export function codeForChanges(): Changing | undefined {
  if (!hasAsked) {
    hasAsked = true
    import('../retained/all').then((loaded) => {
      code = loaded
    }, () => {})
  }
  return code
}
