/** The apps that answer with a redirect in place of their page. */
export const redirected = new WeakSet<object>()
