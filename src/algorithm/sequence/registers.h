/* The split path for a sequence that fits in registers. One kernel does all of it. */
#ifndef SYMFFT_ALGORITHM_SEQUENCE_REGISTERS_H
#define SYMFFT_ALGORITHM_SEQUENCE_REGISTERS_H

#include "algorithm/script.h"

/** The complex vectors that the sequence fills, or 0 if no kernel takes it. */
int symfft_vectors_in_registers(symfft_isa isa, symfft_precision precision, symfft_kind kind,
                                size_t n);

/** Both sides are contiguous. R2C's spectrum begins at its first real. */
void symfft_script_registers(struct script *script, symfft_isa isa,
                             const struct placed_transform both[2]);

#endif
