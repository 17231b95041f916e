/* From an instruction set to its kernels. */
#ifndef SYMFFT_DISPATCH_ISA_H
#define SYMFFT_DISPATCH_ISA_H

#include <symfft.h>

#include "kernels/sequence.h"
#include "kernels/sweep.h"

/** Room for a table by symfft_isa. Its values end where symfft_isa_name() gives NULL. */
enum { ISA_LIMIT = 8 };

/** Each is NULL if this build has none, as for NEON on x86, whatever the CPU can run. */
const struct kernels *symfft_kernels(symfft_isa isa, symfft_precision precision);
const struct sequence_kernels *symfft_sequence_kernels(symfft_isa isa, symfft_precision precision);
const struct solver_kernels *symfft_solver_kernels(symfft_isa isa, symfft_precision precision);

/** Only symfft-tune sets this, while it makes a plan whose kernels merely report their addresses. */
extern const struct stand_ins {
    const struct kernels *transforms[ISA_LIMIT][2];
    const struct sequence_kernels *sequences[ISA_LIMIT][2];
} * symfft_stand_ins;

/** Whether this CPU can run `isa`, and neither `cap` nor SYMFFT_ISA is narrower. */
bool symfft_isa_allowed(symfft_isa isa, symfft_isa cap);

/** The next narrower set that is allowed; SYMFFT_ISA_AUTO after the scalar one. */
symfft_isa symfft_narrower_isa(symfft_isa isa);

#endif
