/* The table of instruction sets. */
#include "dispatch/isa.h"

#include <limits.h>
#include <strings.h>

#include "common/environment.h"
#include "dispatch/cpu.h"

static bool always(void) { return true; }

/* clang-format off */
/*   value              folder   bits  target  supported() */
#define INSTRUCTION_SETS(X)                                                                        \
    X(SYMFFT_ISA_SCALAR, scalar,   64, ANY,    always)                                             \
    X(SYMFFT_ISA_NEON,   neon,    128, ARM64,  always)                                             \
    X(SYMFFT_ISA_AVX2,   avx2,    256, X86_64, symfft_cpu_has_avx2)                                \
    X(SYMFFT_ISA_AVX512, avx512,  512, X86_64, symfft_cpu_has_avx512)

#define DECLARE(value, isa, ...)                                                                   \
    extern const struct kernels symfft_kernels_##isa##_f64, symfft_kernels_##isa##_f32;            \
    extern const struct sequence_kernels symfft_sequences_##isa##_f64,                             \
                                         symfft_sequences_##isa##_f32;                             \
    extern const struct solver_kernels symfft_solver_##isa##_f64,                        \
                                            symfft_solver_##isa##_f32;
#define ROW(value, isa, width, target, test)                                                       \
    [value] = {#isa, .bits = (width), ON_##target(                                                 \
        .supported = (test),                                                                       \
        .transforms = {&symfft_kernels_##isa##_f64, &symfft_kernels_##isa##_f32},                  \
        .sequences = {&symfft_sequences_##isa##_f64, &symfft_sequences_##isa##_f32},               \
        .sweeps = {&symfft_solver_##isa##_f64, &symfft_solver_##isa##_f32})},

INSTRUCTION_SETS(DECLARE)
/* clang-format on */

static const struct instruction_set {
    const char *name;
    int bits; /* of a vector; caps go by it */
    /* The rest is NULL in a build for another target. */
    bool (*supported)(void);
    const struct kernels *transforms[2];
    const struct sequence_kernels *sequences[2];
    const struct solver_kernels *sweeps[2];
} SETS[ISA_LIMIT] = {[SYMFFT_ISA_AUTO] = {"auto", .bits = INT_MAX}, INSTRUCTION_SETS(ROW)};

/* A value that names no instruction set is taken as SYMFFT_ISA_AUTO, and caps nothing. */
static const struct instruction_set *set_of(symfft_isa isa)
{
    return &SETS[symfft_isa_name(isa) ? isa : SYMFFT_ISA_AUTO];
}

const char *symfft_isa_name(symfft_isa isa)
{
    return (unsigned)isa < ISA_LIMIT ? SETS[isa].name : NULL;
}

const struct stand_ins *symfft_stand_ins;

const struct kernels *symfft_kernels(symfft_isa isa, symfft_precision precision)
{
    return symfft_stand_ins ? symfft_stand_ins->transforms[isa][precision]
                            : set_of(isa)->transforms[precision];
}

const struct sequence_kernels *symfft_sequence_kernels(symfft_isa isa, symfft_precision precision)
{
    return symfft_stand_ins ? symfft_stand_ins->sequences[isa][precision]
                            : set_of(isa)->sequences[precision];
}

const struct solver_kernels *symfft_solver_kernels(symfft_isa isa, symfft_precision precision)
{
    return set_of(isa)->sweeps[precision];
}

static int environment_bits(void)
{
    const char *name = symfft_getenv("SYMFFT_ISA");
    for (const struct instruction_set *set = SETS; name && set < SETS + ISA_LIMIT; set++) {
        if (set->name && strcasecmp(name, set->name) == 0)
            return set->bits;
    }
    return INT_MAX;
}

static symfft_isa widest_within(int bits)
{
    bits = lesser(bits, environment_bits());
    symfft_isa widest = SYMFFT_ISA_AUTO;
    for (symfft_isa isa = SYMFFT_ISA_SCALAR; symfft_isa_name(isa); isa++) {
        const struct instruction_set *set = &SETS[isa];
        if (set->bits <= bits && set->supported && set->supported() &&
            (!widest || set->bits > SETS[widest].bits))
            widest = isa;
    }
    return widest;
}

symfft_isa symfft_best_isa(symfft_isa cap) { return widest_within(set_of(cap)->bits); }
symfft_isa symfft_narrower_isa(symfft_isa isa) { return widest_within(set_of(isa)->bits - 1); }

bool symfft_isa_allowed(symfft_isa isa, symfft_isa cap)
{
    return set_of(isa)->bits <= set_of(cap)->bits && symfft_best_isa(isa) == isa;
}
