import { MEGABYTE } from '../../order/limits'

/** What a rendering process is started with, over the server's own environment. */
export const ENVIRONMENT = {
  // The server's flags, such as --inspect, are not for its children.
  NODE_OPTIONS: '',
  // Listing the host's fonts would be most of the start-up time. They still serve as a last resort.
  DISABLE_SYSTEM_FONTS_LOAD: '1',
  // These let glibc, and the library's own allocator, keep a picture's worth of freed memory. Faulting it in again for
  // each job takes longer than drawing a card.
  MALLOC_MMAP_THRESHOLD_: `${4 * MEGABYTE}`,
  MALLOC_TRIM_THRESHOLD_: `${16 * MEGABYTE}`,
  MIMALLOC_PURGE_DELAY: '10000',
}
