#include "fftw3/foreign.h"

#include "common/stop.h"
#include "fftw3/accounts.h"

static void *call_planner(const struct functions *fftw, const struct request *request)
{
    const struct arrays *a = &request->arrays;
    const struct iodim64 *own = request->dimensions, *batch = own + request->rank;
    const int rank = request->rank, batch_rank = request->batch_rank;
    const unsigned flags = request->flags;
    switch (a->family) {
    case FAMILY_R2R:
        return fftw->plan_guru64_r2r(rank, own, batch_rank, batch, a->in, a->out, NULL, flags);
    case FAMILY_R2C:
        return a->split
                   ? fftw->plan_guru64_split_dft_r2c(rank, own, batch_rank, batch, a->in, a->out,
                                                     a->out_imaginary, flags)
                   : fftw->plan_guru64_dft_r2c(rank, own, batch_rank, batch, a->in, a->out, flags);
    case FAMILY_C2R:
        return a->split
                   ? fftw->plan_guru64_split_dft_c2r(rank, own, batch_rank, batch, a->in,
                                                     a->in_imaginary, a->out, flags)
                   : fftw->plan_guru64_dft_c2r(rank, own, batch_rank, batch, a->in, a->out, flags);
    default:
        return a->split
                   ? fftw->plan_guru64_split_dft(rank, own, batch_rank, batch, a->in,
                                                 a->in_imaginary, a->out, a->out_imaginary, flags)
                   : fftw->plan_guru64_dft(rank, own, batch_rank, batch, a->in, a->out,
                                           request->sign, flags);
    }
}

void *symfft_foreign_plan(struct partner *partner, const struct request *request)
{
    const struct functions *fftw = symfft_partner_find(partner, true);
    if (!fftw)
        return NULL;
    symfft_partner_lock();
    void *plan = call_planner(fftw, request);
    if (plan)
        symfft_accounts_open(partner, plan, request);
    symfft_partner_unlock();
    return plan;
}

const struct functions *symfft_foreign_functions(struct partner *partner)
{
    const struct functions *fftw = symfft_partner_find(partner, false);
    if (!fftw)
        symfft_compat_stop("this plan was not made by symfft-fftw3, and the program has no FFTW");
    return fftw;
}

static void call_executor(const struct functions *fftw, const void *plan, const struct arrays *a)
{
    if (!a)
        fftw->execute(plan);
    else if (a->family == FAMILY_R2R)
        fftw->execute_r2r(plan, a->in, a->out);
    else if (a->family == FAMILY_R2C && a->split)
        fftw->execute_split_dft_r2c(plan, a->in, a->out, a->out_imaginary);
    else if (a->family == FAMILY_R2C)
        fftw->execute_dft_r2c(plan, a->in, a->out);
    else if (a->family == FAMILY_C2R && a->split)
        fftw->execute_split_dft_c2r(plan, a->in, a->in_imaginary, a->out);
    else if (a->family == FAMILY_C2R)
        fftw->execute_dft_c2r(plan, a->in, a->out);
    else if (a->split)
        fftw->execute_split_dft(plan, a->in, a->in_imaginary, a->out, a->out_imaginary);
    else
        fftw->execute_dft(plan, a->in, a->out);
}

void symfft_foreign_execute(struct partner *partner, const void *plan, const struct arrays *arrays)
{
    const struct functions *fftw = symfft_foreign_functions(partner);
    struct account *account = symfft_accounts_find(plan);
    const int64_t began = account ? CORE.ledger_clock() : 0;
    call_executor(fftw, plan, arrays);
    if (account)
        CORE.ledger_charge(account, (struct use){.threads = 1}, began);
}

void symfft_foreign_destroy(struct partner *partner, void *plan)
{
    const struct functions *fftw = symfft_foreign_functions(partner);
    symfft_partner_lock();
    symfft_accounts_close(plan);
    fftw->destroy_plan(plan);
    symfft_partner_unlock();
}
