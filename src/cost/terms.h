/* The terms of the cost model. */
#ifndef SYMFFT_COST_TERMS_H
#define SYMFFT_COST_TERMS_H

/** What a choice does, counted per element. */
enum term {
    TERM_ARITHMETIC,    /* vector additions, multiplications and fused multiply-adds */
    TERM_ACCESS,        /* vector loads and stores of rows and constants */
    TERM_SPILL,         /* vector loads and stores that a shortage of registers adds */
    TERM_SHUFFLE,       /* vectors transposed */
    TERM_BUTTERFLY,     /* entries into a butterfly's loop across a wide tile */
    TERM_CALL,          /* calls of a step */
    TERM_SCRIPT_CALL,   /* calls of a script, each of which sets more up */
    TERM_ROW,           /* jumps between the caller's rows that are too short to hide them */
    TERM_ROW_IN_SET,    /* ... those that stay in one set of L1 */
    TERM_ROW_IN_MEMORY, /* ... and those in an array that outgrows L3 */
    TERM_CONFLICT,      /* accesses to more of the caller's rows at once than a set of L1 holds */
    TERM_L2_BYTES,      /* bytes moved between L1 and L2 */
    TERM_L3_BYTES,      /* ... between L2 and L3 */
    TERM_MEMORY_BYTES,  /* ... between L3 and memory */
    TERM_COUNT
};

#endif
