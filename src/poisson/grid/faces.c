#include "poisson/grid/faces.h"

bool symfft_face_touches(const struct grid *grid, const symfft_face faces[], int face,
                         const struct box *box)
{
    const int a = face / 2;
    if (!faces[face].values || box_points(box) == 0)
        return false;
    return face % 2 == LOW ? box->start[a] == 0 : box->start[a] + box->count[a] == grid->axes[a].n;
}

bool symfft_faces_touch(const struct grid *grid, const symfft_face faces[], const struct box *box)
{
    for (int face = 0; faces && face < 2 * grid->rank; face++)
        if (symfft_face_touches(grid, faces, face, box))
            return true;
    return false;
}

/* The weight that the caller's coefficients put on level k of `axis`. */
static double weight_at(const struct grid *grid, int axis, size_t k)
{
    return grid->axes[axis].stretched ? grid->axes[axis].levels[k].weight : 1;
}

/* gain g 2^exponent, where the product of any two of them may be out of range. */
static double scaled_product(double gain, double g, int exponent)
{
    if (exponent == 0)
        return gain * g;
    int own = 0;
    const double fraction = frexp(gain, &own);
    return fraction * ldexp(g, own + exponent);
}

static void add_face(const struct grid *grid, const symfft_face *face, int axis, enum end side,
                     const size_t origin[GRID_AXES], const struct box *box, struct units units,
                     void *f)
{
    const int x = axis == 0 ? 1 : 0, y = axis == 2 ? 1 : 2;
    const ptrdiff_t level = side == LOW ? 0 : (ptrdiff_t)(box->count[axis] - 1) * box->stride[axis];
    for (size_t j = 0; j < box->count[y]; j++) {
        const double gain =
            grid->axes[axis].face_gain[side] * weight_at(grid, y, box->start[y] + j);
        for (size_t i = 0; i < box->count[x]; i++) {
            const ptrdiff_t from = (ptrdiff_t)(box->start[x] - origin[x] + i) * face->strides[x] +
                                   (ptrdiff_t)(box->start[y] - origin[y] + j) * face->strides[y];
            const ptrdiff_t to =
                level + (ptrdiff_t)i * box->stride[x] + (ptrdiff_t)j * box->stride[y];
            const double term =
                scaled_product(gain * weight_at(grid, x, box->start[x] + i),
                               element_get(grid->precision, face->values, from), units.exponent);
            element_set(units.precision, f, to, element_get(units.precision, f, to) + term);
        }
    }
}

void symfft_faces_add(const struct grid *grid, const symfft_face faces[],
                      const size_t origin[GRID_AXES], const struct box *box, struct units units,
                      void *f)
{
    for (int face = 0; faces && face < 2 * grid->rank; face++)
        if (symfft_face_touches(grid, faces, face, box))
            add_face(grid, &faces[face], face / 2, face % 2 == 0 ? LOW : HIGH, origin, box, units,
                     f);
}
