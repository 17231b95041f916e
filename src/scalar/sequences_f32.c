#include "scalar/vec_f32.h"

#include "kernels/sequence_table.h"

const struct sequence_kernels symfft_sequences_scalar_f32 = SEQUENCE_TABLE;
