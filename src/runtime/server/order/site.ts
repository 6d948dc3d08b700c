/** Stands for the site itself wherever a URL needs an origin, as in a sketch's window. It is never contacted. */
export const SITE = 'https://site.invalid'
