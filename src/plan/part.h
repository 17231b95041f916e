/* For the layers that make solvers and distributed plans out of plans. */
#ifndef SYMFFT_PLAN_PART_H
#define SYMFFT_PLAN_PART_H

#include <stdbool.h>
#include <symfft.h>

#include "common/text.h"

/** symfft_plan_create(), for a plan that the ledger does not list by itself. With `is_complex`, its
 *  spectrum is complex even if no kind says so. */
symfft_status symfft_plan_part(symfft_plan **plan, symfft_precision precision, bool is_complex,
                               int rank, const symfft_axis axes[], const symfft_options *options);

/** Write the kinds, the shape and the strides of an array, as in the ledger. */
void symfft_spell_axes(struct text *text, int rank, const symfft_axis axes[]);

#endif
