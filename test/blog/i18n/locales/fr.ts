// As from a translation service, which a test can take down.
export default defineI18nLocale(() => {
  if (import.meta.server && process.env.MESSAGES_DOWN) throw new Error('The translation service is down')
  return { blog: 'Carnet de terrain', read: 'Lire le billet' }
})
