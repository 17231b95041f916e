#include "fftw3/foreign.h"

#include "bridge/bridge.h"
#include "common/stop.h"

/* The start of FFTW's inner plan. Those of real arrays, and so all of its MPI library's, go on to `apply`. */
struct solver {
    void (*const *solve)(const struct solver *solver, const void *problem);
    double counts[5];
    int states[2];
    void (*apply)(const struct solver *solver, void *in, void *out);
};

/* All of FFTW's plans share an account, under the first reason that there was for one. */
static struct account *account_of(struct partner *partner, enum reason reason)
{
    static const char *const REASONS[REASON_COUNT] = {
        [REASON_MADE_BY_FFTW] = "FFTW made the plans itself, as its MPI library does",
        [REASON_CALLED_BY_FFTW] = "the program called FFTW's own planner, as through dlsym()",
        [REASON_TOO_LONG] = "a dimension has more than 2^27 points"};
    if (!partner->account && symfft_note(NULL)) {
        char text[128];
        (void)snprintf(text, sizeof text, "%s, because %s", partner->library, REASONS[reason]);
        partner->account = CORE.ledger_open(SUBJECT_FFTW, text, "", "");
    }
    return partner->account;
}

void *symfft_foreign_plan(struct partner *partner, const struct request *request,
                          enum reason reason)
{
    const struct functions *fftw = symfft_partner_find(partner);
    if (!fftw)
        return NULL;
    symfft_partner_lock();
    void *plan = symfft_fftw_call_planner(fftw, request);
    if (plan)
        (void)account_of(partner, reason);
    symfft_partner_unlock();
    return plan;
}

const struct functions *symfft_foreign_functions(struct partner *partner)
{
    const struct functions *fftw = symfft_partner_find(partner);
    if (!fftw)
        symfft_compat_stop("this plan was not made by symfft-fftw3, and the program has no shared "
                           "library of FFTW");
    return fftw;
}

/* A static FFTW has left its entry points out of the program, so this does what they would. */
static bool execute_static(struct partner *partner, const struct header *plan,
                           const struct arrays *arrays)
{
    if (!partner->is_static && !partner->found)
        partner->is_static =
            !symfft_partner_find(partner) && symfft_holds_static_fftw(partner->prefix);
    if (!partner->is_static || (arrays && arrays->family != FAMILY_R2R))
        return false;
    if (arrays)
        plan->solver->apply(plan->solver, arrays->in, arrays->out);
    else
        (*plan->solver->solve)(plan->solver, plan->problem);
    return true;
}

void symfft_foreign_execute(struct partner *partner, const void *plan, const struct arrays *arrays)
{
    struct account *account = account_of(partner, REASON_MADE_BY_FFTW);
    const int64_t began = account ? CORE.ledger_clock() : 0;
    if (!execute_static(partner, plan, arrays))
        symfft_fftw_call_executor(symfft_foreign_functions(partner), plan, arrays);
    if (account)
        CORE.ledger_charge(account, (struct use){.threads = 1}, began);
}

void symfft_foreign_destroy(struct partner *partner, void *plan)
{
    const struct functions *fftw = symfft_foreign_functions(partner);
    symfft_partner_lock();
    fftw->destroy_plan(plan);
    symfft_partner_unlock();
}
