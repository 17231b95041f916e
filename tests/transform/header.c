/* symfft.h by itself, compiled both as C and as C++, and the binary layout that it promises. */
#include <symfft.h>

#include <assert.h>

#if UINTPTR_MAX == UINT64_MAX
static_assert(sizeof(symfft_axis) == 32, "programs are compiled with this size");
static_assert(sizeof(symfft_options) == 304, "a new option must come out of `reserved`");
static_assert(offsetof(symfft_options, factors) == 44, "options must not move");
#endif

int main(void)
{
    const symfft_axis axis = {SYMFFT_RFFT, 2, 1, 0};
    double x[] = {3, 1};
    symfft_plan *plan;
    if (symfft_plan_create(&plan, SYMFFT_F64, 1, &axis, NULL) != SYMFFT_OK)
        return 1;
    const symfft_status status = symfft_forward_f64(plan, x, x);
    symfft_plan_destroy(plan);
    return status == SYMFFT_OK && x[0] == 4 && x[1] == 2 ? 0 : 1;
}
