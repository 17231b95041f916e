/* An input whose elements overlap or repeat can be read, and only writing to it is refused. */
#include <stdlib.h>
#include <string.h>

#include "support/test.h"
#include "transform/harness/check.h"

/* Where a view has the packed value i, from the element whose indices are all 0. */
static ptrdiff_t offset_of(const struct setup *view, size_t i)
{
    ptrdiff_t offset = 0;
    for (int axis = 0; axis < view->rank; i /= view->axes[axis++].n)
        offset += (ptrdiff_t)(i % view->axes[axis].n) * view->axes[axis].stride;
    return offset;
}

static void *in_precision(symfft_precision precision, double values[], size_t count)
{
    for (size_t i = 0; precision == SYMFFT_F32 && i < count; i++)
        memcpy((float *)values + i, &(float){(float)values[i]}, sizeof(float));
    return values;
}

/* The view must give what a packed copy of it gives, which other tests hold to the definition.
 * Transformed axes come first, and the other layout is packed. */
static void check_view(struct setup view, enum way way)
{
    struct setup packed = view;
    for (ptrdiff_t axis = 0, stride = 1; axis < view.rank; stride *= (ptrdiff_t)view.axes[axis++].n)
        packed.axes[axis].stride = stride;
    const size_t count = element_count(&view), size = view.precision == SYMFFT_F64 ? 8 : 4;
    double *signal = random_values(2 * count, 1), *copy = zero_values(count);
    for (size_t i = 0; i < count; i++)
        copy[i] = signal[(ptrdiff_t)count + offset_of(&view, i)];
    double *expected = run_setup(&packed, way, copy), *out = zero_values(count);

    for (int axis = 0; axis < view.rank; axis++) {
        view.axes[axis].spectral_stride = (way == FORTH ? packed : view).axes[axis].stride;
        view.axes[axis].stride = (way == FORTH ? view : packed).axes[axis].stride;
    }
    symfft_plan *plan = plan_setup(&view);
    char *in = (char *)in_precision(view.precision, signal, 2 * count) + count * size;
    assert_ok(call_transform(plan, view.precision, way, in, out));
    for (size_t i = 0; i < count; i++)
        copy[i] = view.precision == SYMFFT_F64 ? out[i] : ((float *)out)[i];
    assert_close(&packed, copy, expected, 2);

    memcpy(copy, signal, count * sizeof *copy);
    assert_status(call_transform(plan, view.precision, way == FORTH ? BACK : FORTH, out, in),
                  SYMFFT_ERROR_OVERLAP);
    assert_status(call_transform(plan, view.precision, way, in, in), SYMFFT_ERROR_IN_PLACE);
    assert_memory_equal(signal, copy, count * sizeof *copy);
    symfft_plan_destroy(plan);
    free(signal), free(copy), free(expected), free(out);
}

static void views_are_read(void **state)
{
    (void)state;
    static const struct {
        size_t n, sequences;
        ptrdiff_t stride, hop;
    } VIEWS[] = {
        {4, 3, 1, 0},   {4, 3, 1, 2},     {48, 40, 1, 0},  {48, 40, 1, 1}, {48, 40, 3, 1},
        {48, 40, 0, 1}, {48, 40, -1, -5}, {600, 2, 1, 77}, {600, 1, 0, 1}, {61, 21, 0, 0},
    };
    FOR_EACH_KIND (kind) {
        for (size_t i = 0; i < COUNT(VIEWS); i++) {
            struct setup view = {.rank = 2,
                                 .axes = {{kind, VIEWS[i].n, VIEWS[i].stride, 0},
                                          {SYMFFT_BATCH, VIEWS[i].sequences, VIEWS[i].hop, 0}}};
            while (next_target(&view)) {
                check_view(view, FORTH);
                if (VIEWS[i].stride && VIEWS[i].hop) /* a spectral_stride of 0 means `stride` */
                    check_view(view, BACK);
            }
        }
    }
}

static void patches_of_an_image_are_read(void **state)
{
    (void)state;
    struct setup view = {.rank = 4,
                         .axes = {{SYMFFT_DCT2, 8, 1, 0},
                                  {SYMFFT_DST3, 8, 40, 0},
                                  {SYMFFT_BATCH, 17, 2, 0},
                                  {SYMFFT_BATCH, 5, 160, 0}}};
    while (next_target(&view)) {
        check_view(view, FORTH);
        check_view(view, BACK);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(views_are_read),
        cmocka_unit_test(patches_of_an_image_are_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
