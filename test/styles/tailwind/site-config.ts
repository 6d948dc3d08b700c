/** Stands in for the composable that two of nuxt-og-image's templates call. */
export const useSiteConfig = () => ({ url: 'https://example.com', name: 'Field notes' })
