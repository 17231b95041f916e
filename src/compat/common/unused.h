#ifndef SYMFFT_COMPAT_COMMON_UNUSED_H
#define SYMFFT_COMPAT_COMMON_UNUSED_H

/** Marks an argument that an old interface has and symfft does not need. */
#define UNUSED __attribute__((unused))

#endif
