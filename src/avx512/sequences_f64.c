#include "avx512/vec_f64.h"

#include "kernels/sequence_table.h"

const struct sequence_kernels symfft_sequences_avx512_f64 = SEQUENCE_TABLE;
