/* Register pressure, counted in the compiler's output while the tool is built. */
#ifndef TUNE_MACHINE_SPILLS_H
#define TUNE_MACHINE_SPILLS_H

#include "cost/model.h"

struct compiled_kernel {
    const char *isa, *precision, *name;
    int spills; /* vector loads and stores of the stack, per butterfly */
};

/** Ends with a null entry. */
extern const struct compiled_kernel COMPILED_KERNELS[];

/** Replace the model's estimates with the counts that there are. @return how many that is. */
int spills_measure(symfft_isa isa, symfft_precision precision, struct model *model);

#endif
