/* The steps that take a problem from its input to its output.
 *
 * Nearly every problem is one step, a native transform. More are needed for what FFTW allows and the
 * native interface does not:
 *
 *     HC2R beside other kinds               a forward step, then a backward one
 *     DHT                                   a step of sums and differences after the RFFT
 *     more than SYMFFT_MAX_RANK dimensions  several steps, and loops around them
 *     backward, with an input stride of 0   a copy first
 *     a square transposition in place       a step that swaps the two triangles
 *     other work in place between two       the work is done in a dense buffer, and copied
 *     layouts, or outputs that interlock
 */
#ifndef SYMFFT_COMPAT_FFTW3_ROUTE_H
#define SYMFFT_COMPAT_FFTW3_ROUTE_H

#include "bridge/bridge.h"
#include "fftw3/problem.h"

enum action {
    ACTION_FORWARD,
    ACTION_BACKWARD,
    ACTION_HARTLEY, /* along the first loop, for each point of the second */
    ACTION_COPY,
    ACTION_TRANSPOSE, /* the first two loops, moving the points of the third together */
    ACTION_COUNT
};

extern const char *const symfft_fftw_action_names[ACTION_COUNT];

enum array {
    ARRAY_IN,
    ARRAY_OUT,
    ARRAY_BUFFER,
    ARRAY_REALS, /* a second buffer, for the output of c2r */
    ARRAY_COUNT
};

/** A nest of loops around an action. The action takes the first `covered` of them itself. */
struct step {
    struct step *next;
    enum action action;
    enum array from, to;
    bool split; /* complex values have their parts apart */
    /* If there are several pieces, they are the blocks of the last loop, and the program's own threads run
     * them. The last piece then has a native plan of its own. */
    int pieces;
    symfft_plan *native[2];
    struct account *account; /* under SYMFFT_VERBOSE, of a step that has no native plan */
    double scale;
    int covered, rank;
    struct loop loops[];
};

struct route {
    struct step *steps;
    bool is_one_call;              /* of an action, from the input to the output */
    size_t buffer_bytes, reals_at; /* of both buffers, and of the first */
};

struct means {
    symfft_precision precision;
    int threads, pieces; /* at most: the library's threads, and those that are the program's */
};

/** The shortest route between two arrays, or else one that works `in_place` between two layouts.
 *  @return false if memory is short. Either way, the route is to be cleared. */
bool symfft_fftw_route_find(struct route *route, const struct problem *problem, struct means means,
                            bool in_place);
void symfft_fftw_route_clear(struct route *route);

#endif
