/* Boundary data, moved to the right-hand side. */
#ifndef SYMFFT_POISSON_GRID_FACES_H
#define SYMFFT_POISSON_GRID_FACES_H

#include "poisson/grid/units.h"

/** Whether faces[face] has data, and touches `box`. */
bool symfft_face_touches(const struct grid *grid, const symfft_face faces[], int face,
                         const struct box *box);

/** Whether any face with data touches `box`. `faces` may be NULL. */
bool symfft_faces_touch(const struct grid *grid, const symfft_face faces[], const struct box *box);

/** Add to `f`, which is in `units`, the data of the faces that `box` touches. A face's values[0]
 *  faces the point whose indices are `origin`: zeros for arrays that cover the grid, box->start for
 *  ones that cover only the box. `faces` may be NULL. */
void symfft_faces_add(const struct grid *grid, const symfft_face faces[],
                      const size_t origin[GRID_AXES], const struct box *box, struct units units,
                      void *f);

#endif
