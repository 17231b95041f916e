#include "exec/execute.h"

#include "exec/stages.h"

void symfft_execute_sides(const symfft_plan *plan, enum direction direction,
                          const struct sides *sides, int threads, void *const scratch[])
{
    const int64_t began = ledger_begin(plan->account);
    if (plan->c2r && direction == BACKWARD && sides->in != sides->out)
        symfft_run_c2r(plan, sides, threads, scratch);
    else
        symfft_run_trips(plan, direction, sides, threads, scratch);
    if (plan->account)
        symfft_ledger_charge(plan->account, (struct use){direction, sides->in, sides->out, threads},
                             began);
}

void symfft_execute_threads(const symfft_plan *plan, enum direction direction, const void *in,
                            void *out, int threads, void *const scratch[])
{
    const ptrdiff_t size = (ptrdiff_t)element_size(plan->precision);
    symfft_execute_sides(plan, direction, &(struct sides){(char *)in, out, {size, size}}, threads,
                         scratch);
}

void symfft_execute(const symfft_plan *plan, enum direction direction, const void *in, void *out,
                    void *scratch)
{
    symfft_execute_threads(plan, direction, in, out, 1, &scratch);
}

size_t symfft_scratch_bytes(const symfft_plan *plan) { return plan->scratch_bytes; }
