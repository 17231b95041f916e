/* For the layers that make solvers and distributed plans out of plans. */
#ifndef SYMFFT_PLAN_PART_H
#define SYMFFT_PLAN_PART_H

#include <symfft.h>

#include "common/text.h"

/** symfft_plan_create(), for a plan that the ledger does not list by itself. */
symfft_status symfft_plan_part(symfft_plan **plan, symfft_precision precision, int rank,
                               const symfft_axis axes[], const symfft_options *options);

/** Write the kinds, the shape and the strides of an array, as in the ledger. */
void symfft_spell_axes(struct text *text, int rank, const symfft_axis axes[]);

#endif
