#include "machine/spills.h"

#include <stdlib.h>
#include <string.h>

#include "profile/fitted.h"

static double *spills_of(struct model *model, const char *name)
{
    const char *suffix = strrchr(name, '_');
    const long radix = strtol(suffix + 1, NULL, 10);
    const size_t length = (size_t)(suffix - name);
    for (enum family family = 0; family < FAMILY_COUNT && radix <= MAX_UNROLLED_RADIX; family++)
        if (strlen(symfft_family_names[family]) == length &&
            strncmp(symfft_family_names[family], name, length) == 0)
            return &model->spills[family][radix];
    return NULL;
}

int spills_measure(symfft_isa isa, symfft_precision precision, struct model *model)
{
    int count = 0;
    for (const struct compiled_kernel *compiled = COMPILED_KERNELS; compiled->name; compiled++) {
        double *spills = spills_of(model, compiled->name);
        if (spills && strcmp(compiled->isa, symfft_isa_name(isa)) == 0 &&
            strcmp(compiled->precision, symfft_precision_names[precision]) == 0) {
            *spills = compiled->spills;
            count++;
        }
    }
    return count;
}
