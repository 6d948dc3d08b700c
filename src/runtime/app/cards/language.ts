import type { CardOrder } from '../../core/bridge'
import { useI18nModule } from '../ssr/i18n'
import type { I18n } from '../ssr/i18n'

interface WithHooks {
  hooks: object
}

type OnSwitch = (name: 'i18n:beforeLocaleSwitch', listener: (change: { newLocale: string }) => void) => void

/** The first of the order's languages that the site has, or else its default one. */
function languageFor({ locales }: CardOrder, { localeCodes, defaultLocale }: I18n): string | undefined {
  return locales.find(locale => localeCodes.includes(locale)) ?? (defaultLocale || undefined)
}

/** Has @nuxtjs/i18n start in the card's language, so that the app's own plugins see that. */
export function askForLanguage(nuxtApp: WithHooks, order: CardOrder): void {
  const hooks = nuxtApp.hooks as { hook: OnSwitch }
  hooks.hook('i18n:beforeLocaleSwitch', (change) => {
    const i18n = useI18nModule(nuxtApp)
    change.newLocale = (i18n && languageFor(order, i18n)) ?? change.newLocale
  })
}

export interface Translating {
  /** Both grow as the card renders. */
  notes: Set<string>
  warnings: Set<string>
}

/** Makes sure of the card's language, and notes the keys that no language has a message for. */
export async function startTranslating(nuxtApp: object, order: CardOrder): Promise<Translating | undefined> {
  const i18n = useI18nModule(nuxtApp)
  if (!i18n) return
  const wanted = languageFor(order, i18n)
  if (wanted && wanted !== i18n.locale) await i18n.setLocale(wanted)
  const { locale, composer } = useI18nModule(nuxtApp)!
  const notes = new Set<string>()
  const warnings = new Set<string>()
  // @nuxtjs/i18n only logs a failure to load, and leaves the language without any message.
  const lacksMessages = !Object.keys(composer.getLocaleMessage(locale)).length
  const own = composer.getMissingHandler?.()
  composer.setMissingHandler?.((...args) => {
    const [, key] = args
    if (lacksMessages) {
      warnings.add(`The card "${order.name}" lacks the messages of the language "${locale}"`)
    }
    else if (!composer.availableLocales.some(other => composer.te(key, other))) {
      notes.add(`The language "${locale}" has no message for "${key.slice(0, 80)}"`)
    }
    return own?.(...args)
  })
  return { notes, warnings }
}
