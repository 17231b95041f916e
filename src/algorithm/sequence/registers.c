#include "algorithm/sequence/registers.h"

#include "dispatch/isa.h"

static enum register_form form_of(symfft_kind kind, bool is_r2c)
{
    switch (kind) {
    case SYMFFT_C2C:
        return REGISTERS_COMPLEX;
    case SYMFFT_RFFT:
        return is_r2c ? REGISTERS_R2C : REGISTERS_HALFCOMPLEX;
    case SYMFFT_DCT2:
    case SYMFFT_DCT3:
        return REGISTERS_COSINE;
    case SYMFFT_DST2:
    case SYMFFT_DST3:
        return REGISTERS_SINE;
    default:
        return REGISTER_FORMS;
    }
}

int symfft_vectors_in_registers(symfft_isa isa, symfft_precision precision, symfft_kind kind,
                                size_t n)
{
    const size_t pair = 2 * (size_t)symfft_kernels(isa, precision)->lanes,
                 reals = n * (size_t)parts_of(kind);
    const enum register_form form = form_of(kind, false);
    const bool fits = form < REGISTER_FORMS && reals <= MOST_VECTORS * pair && reals % pair == 0;
    return fits && symfft_sequence_kernels(isa, precision)->in_registers[0][form][reals / pair]
               ? (int)(reals / pair)
               : 0;
}

static const void *add_twiddles(struct builder *b, int vectors)
{
    const int lanes = b->kernels->lanes;
    const struct circle circle = circle_of((int64_t)vectors * lanes);
    void *table =
        symfft_add_table(b, 2 * circle.n * __builtin_ctz((unsigned)lanes), b->element_size);
    int64_t row = 0;
    for (int run = 1, radix = 1; table && run < lanes; run *= radix) {
        radix = radix_in_registers(vectors, lanes, run);
        for (int64_t first = 0; first * radix < circle.n; first += lanes)
            for (int t = 1; t < radix; t++, row += 2)
                for (int lane = 0; lane < lanes; lane++)
                    store_complex(b, table, row * lanes + lane, lanes,
                                  symfft_root_on(circle, -t * ((first + lane) & -run)));
    }
    return table;
}

/* The real sequence has the spectrum V(j) = (1 - i w^j) Z(j) / 2 + (1 + i w^j) conj Z(N - j) / 2, where w is
 * exp(-2 pi i / n). A value is the real part of V(j) times a root, whose angle is here in turns of 4n. */
struct value {
    int64_t j, angle, natural;
};

static struct value value_at(enum register_form form, int64_t n, int64_t k, int upper)
{
    const int64_t j = k + upper * n / 2;
    if (form >= REGISTERS_COSINE)
        return (struct value){j, -j, form == REGISTERS_SINE ? n - 1 - j : j};
    if (!upper || k == 0)
        return (struct value){j, 0, j};
    return form == REGISTERS_R2C ? (struct value){k, -n, n - k} : (struct value){j, n, j};
}

static const void *add_weights(struct builder *b, const struct transform *transform,
                               enum register_form form, enum side spectrum)
{
    const int64_t n = transform->n, lanes = b->kernels->lanes;
    const struct circle circle = circle_of(4 * n);
    const double gain = transform->gain * symfft_weight(transform, 1 - spectrum, 0) / 2;
    void *table = symfft_add_table(b, 4 * n, b->element_size);
    for (int64_t k = 0; table && k < n / 2; k++) {
        for (int upper = 0; upper < 2; upper++) {
            const struct value value = value_at(form, n, k, upper);
            const double weight = gain * symfft_weight(transform, spectrum, value.natural);
            const struct root u = symfft_root_on(circle, value.angle),
                              v = symfft_root_on(circle, value.angle + n - 4 * value.j);
            const int64_t first = (k / lanes * 8 + (int64_t)upper * 4) * lanes + k % lanes;
            store_complex(b, table, first, lanes,
                          root_times((struct root){u.re - v.re, v.im - u.im}, weight));
            store_complex(b, table, first + 2 * lanes, lanes,
                          root_times((struct root){u.re + v.re, u.im + v.im}, weight));
        }
    }
    return table;
}

static const void *add_gain(struct builder *b, double gain)
{
    void *table = gain == 1 ? NULL : symfft_add_table(b, 1, b->element_size);
    if (table)
        store_real(b, table, 0, gain);
    return table;
}

void symfft_script_registers(struct script *script, symfft_isa isa,
                             const struct placed_transform both[2])
{
    const symfft_kind kind = both->transform.kind;

    const struct sequence_kernels *kernels = symfft_sequence_kernels(isa, script->precision);
    struct builder b = symfft_builder(isa, script->precision, 1, 1);
    const int vectors = (int)both->transform.n * parts_of(kind) / (2 * b.kernels->lanes);
    struct in_registers how = {add_twiddles(&b, vectors), symfft_add_roots(&b, vectors), NULL};
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        const struct transform *transform = &both[d].transform;
        const enum register_form form = form_of(kind, transform->is_r2c);
        const bool synthesises = (d == BACKWARD) != (kind == SYMFFT_DCT3 || kind == SYMFFT_DST3);
        how.weights = form == REGISTERS_COMPLEX
                          ? add_gain(&b, transform->gain)
                          : add_weights(&b, transform, form, synthesises ? SIDE_IN : SIDE_OUT);
        symfft_script_call(script, &b, d,
                           (struct kernel_call){kernels->in_registers[synthesises][form][vectors],
                                                &how, both[d].sides[SIDE_IN],
                                                both[d].sides[SIDE_OUT]},
                           sizeof how);
    }
    symfft_script_keep(script, &b);
}
