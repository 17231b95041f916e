#include "neon/vec_f64.h"

#include "kernels/sequence_table.h"

const struct sequence_kernels symfft_sequences_neon_f64 = SEQUENCE_TABLE;
