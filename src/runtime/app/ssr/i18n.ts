import { unref } from 'vue'
import type { MaybeRef } from 'vue'

type MissingHandler = (locale: string, key: string, ...rest: unknown[]) => unknown

/** As much of `nuxtApp.$i18n` as is used here. */
interface Composer {
  locale: MaybeRef<string>
  localeCodes?: MaybeRef<string[]>
  localeProperties?: MaybeRef<{ dir?: string }>
  defaultLocale?: string
  availableLocales: string[]
  setLocale?: (locale: string) => Promise<void>
  te: (key: string, locale: string) => boolean
  getLocaleMessage: (locale: string) => object
  /** Absent in vue-i18n's legacy mode. */
  getMissingHandler?: () => MissingHandler | null
  setMissingHandler?: (handler: MissingHandler) => void
}

export interface I18n {
  locale: string
  localeCodes: string[]
  defaultLocale?: string
  setLocale: (locale: string) => Promise<void>
  composer: Composer
}

/** The present state of @nuxtjs/i18n, if the app has it. */
export function useI18nModule(nuxtApp: object): I18n | undefined {
  const { $i18n: composer } = nuxtApp as { $i18n?: Composer }
  if (!composer?.setLocale) return
  const { locale, localeCodes = [], defaultLocale, setLocale } = composer
  return { locale: unref(locale), localeCodes: unref(localeCodes), defaultLocale, setLocale, composer }
}
