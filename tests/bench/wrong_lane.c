/* Preloaded, this spoils the tenth digit of one value of every forward transform. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <symfft.h>

symfft_status symfft_forward_f64(const symfft_plan *plan, const double *in, double *out)
{
    symfft_status (*forward)(const symfft_plan *, const double *, double *);
    *(void **)&forward = dlsym(RTLD_NEXT, "symfft_forward_f64");
    const symfft_status status = forward(plan, in, out);
    out[21] += 1e-9;
    return status;
}
