/* The chirp path: Bluestein's algorithm, for one sequence whose period has a large prime factor.
 *
 * Since 2jk = j^2 + k^2 - (k - j)^2, any kind is a convolution, or its real part, with the chirp
 * exp(i pi d^2 / L), between two products with phases that are quadratic too. The convolution is
 * padded to a fast length and made negacyclic, so that its FFTs are shifted and have no row zero. They
 * are those of the split path, but both outer passes and the filter between them are one kernel. */
#ifndef SYMFFT_ALGORITHM_SEQUENCE_CHIRP_H
#define SYMFFT_ALGORITHM_SEQUENCE_CHIRP_H

#include "algorithm/script.h"

static inline int chirp_width(int lanes) { return greater(lanes, LEAST_CHIRP_WIDTH); }

/** The m of struct chirp_tile. */
int64_t symfft_chirp_rows(int64_t n, int lanes);

/** For contiguous transforms in natural order. */
void symfft_script_chirp(struct script *script, symfft_isa isa,
                         const struct placed_transform both[2]);

#endif
