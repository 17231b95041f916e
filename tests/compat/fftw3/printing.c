#include "printing.h"

#include "support/random.h"

real *in, *out;
static struct random generator = {2024};

int below(int count) { return (int)random_below(&generator, (size_t)count); }

void fill(real array[], int count)
{
    for (int i = 0; i < count; i++)
        array[i] = (real)random_real(&generator);
}

void print(const char *name, const real array[], int count)
{
    printf("%s", name);
    for (int i = 0; i < count; i++)
        printf(" %.17g", array[i]);
    printf("\n");
}

void report(const char *name, plan p, real result[], int count)
{
    fill(in, CAPACITY);
    fill(out, count);
    if (!p) {
        printf("%s has no plan\n", name);
        return;
    }
    FFTW(execute)(p);
    FFTW(destroy_plan)(p);
    print(name, result, count);
}

struct layout random_layout(int rank, const int n[])
{
    struct layout layout = {.size = 1};
    for (int placed = 0; placed < rank; placed++) {
        int i = below(rank);
        while (layout.strides[i] != 0)
            i = (i + 1) % rank;
        const bool reversed = below(4) == 0;
        layout.strides[i] = reversed ? -layout.size : layout.size;
        layout.origin += reversed ? layout.size * (n[i] - 1) : 0;
        layout.size = layout.size * n[i] + below(2);
    }
    return layout;
}
