#include "avx512/vec_f32.h"

#include "kernels/sequence_table.h"

const struct sequence_kernels symfft_sequences_avx512_f32 = SEQUENCE_TABLE;
