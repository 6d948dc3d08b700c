import type { H3Event } from 'h3'

/** Calls back when whoever asked has gone. */
export type OnGone = (leave: () => void) => void

export const whenClientLeaves = ({ node: { req, res } }: H3Event): OnGone => (leave) => {
  if (req.socket?.destroyed) leave()
  else res.once('close', () => res.writableEnded || leave())
}
