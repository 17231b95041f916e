#include "cost/microarchitecture.h"

#include <string.h>

enum { UNKNOWN, INTEL, ZEN_3, ZEN_5 };

/* Only the ratios of a row's prices matter. They are fitted to timed candidates, on Xeons of family 6,
 * models 85 and 207, on a Zen 3 and on a Zen 5. The last came from `symfft-tune candidates`.
 *
 * An unknown CPU does not rely on its L3, and has Zen 3's prices. Those lead to the widest tiles,
 * which lose at most a third where they are wrong, while narrow ones can take four times as long. */
/* clang-format off */
#define WIDE_TILE_PRICES \
                 {0.11,  0.05,  0.2,  0.3,  1,   5,   5,   20,   0,   0,   0.8,  0.0025, 0.002,   0.02}
static const struct microarchitecture MICROARCHITECTURES[] = {
    /*       fast L3, pages, prefetch,     in one set,    prices for, and those of enum term */
    [UNKNOWN] = {false, 1, PREFETCH_ON,   PREFETCH_ON,   SYMFFT_ISA_AUTO, WIDE_TILE_PRICES},
    [ZEN_3]   = {true,  4, PREFETCH_ON,   PREFETCH_NEAR, SYMFFT_ISA_AVX2, WIDE_TILE_PRICES},
    [INTEL]   = {false, 1, PREFETCH_ON,   PREFETCH_ON,   SYMFFT_ISA_AVX512,
                 {0.1,   0.045, 0.45, 0.2,  1.5, 6,   6,   2.2,  0,   0,   0.6,  0.003,  0.006,   0.018}},
    [ZEN_5]   = {true,  1, PREFETCH_NEAR, PREFETCH_NEAR, SYMFFT_ISA_AVX512,
                 {0.045, 0.046, 0.36, 0.43, 1.1, 1.9, 4.5, 0.19, 8.3, 1.1, 0.21, 0.0024, 0.00017, 0.011}},
};

/* The first that matches. Zen and Zen 2 have the L1 and L2 of Zen 3, and Zen 4 has the L2 of Zen 5. */
static const struct {
    const char *vendor;
    unsigned family, first_model, last_model;
    int microarchitecture;
} SIGNATURES[] = {
    {"GenuineIntel",  6, 0x00, 0xff, INTEL},
    {"AuthenticAMD", 23, 0x00, 0xff, ZEN_3},
    {"AuthenticAMD", 25, 0x00, 0x0f, ZEN_3},
    {"AuthenticAMD", 25, 0x20, 0x5f, ZEN_3},
    {"AuthenticAMD", 25, 0x00, 0xff, ZEN_5},
    {"AuthenticAMD", 26, 0x00, 0xff, ZEN_5},
};
/* clang-format on */

const struct microarchitecture *symfft_microarchitecture(const struct processor *cpu)
{
    for (size_t i = 0; i < sizeof SIGNATURES / sizeof *SIGNATURES; i++) {
        if (cpu->family == SIGNATURES[i].family && cpu->model >= SIGNATURES[i].first_model &&
            cpu->model <= SIGNATURES[i].last_model &&
            strcmp(cpu->vendor, SIGNATURES[i].vendor) == 0)
            return &MICROARCHITECTURES[SIGNATURES[i].microarchitecture];
    }
    return &MICROARCHITECTURES[UNKNOWN];
}

const double *symfft_prices(const struct processor *cpu, symfft_isa isa)
{
    const struct microarchitecture *design = symfft_microarchitecture(cpu);
    return (design->isa == isa ? design : &MICROARCHITECTURES[UNKNOWN])->price;
}
