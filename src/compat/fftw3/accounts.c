#include "fftw3/accounts.h"

#include <stdio.h>
#include <stdlib.h>

enum { TEXT_SIZE = 256 };

/* A plan's place is used again once it is empty, and never freed, so that finding one takes no lock. */
struct place {
    struct place *next;
    _Atomic(const void *) plan;
    struct account *account;
};

static _Atomic(struct place *) places;

static struct place *place_of(const void *plan)
{
    struct place *place = places;
    while (place && place->plan != plan)
        place = place->next;
    return place;
}

static void spell(char text[TEXT_SIZE], const struct partner *partner,
                  const struct request *request)
{
    static const char *const FAMILIES[] = {[FAMILY_R2R] = "transposition",
                                           [FAMILY_R2C] = "r2c",
                                           [FAMILY_C2R] = "c2r",
                                           [FAMILY_DFT] = "dft"};
    FILE *stream = fmemopen(text, TEXT_SIZE - 1, "w");
    if (!stream)
        return;
    (void)fprintf(stream, "%s%s", request->arrays.split ? "split " : "",
                  FAMILIES[request->arrays.family]);
    if (request->sign != 0)
        (void)fprintf(stream, " sign=%+d", request->sign);
    for (int i = 0; i < request->rank; i++)
        (void)fprintf(stream, "%s%td", i ? "x" : " shape=", request->dimensions[i].n);
    for (int i = 0; i < request->batch_rank; i++)
        (void)fprintf(stream, "%s%td",
                      i ? "x" : " batch=", request->dimensions[request->rank + i].n);
    (void)fprintf(stream, " threads=%d library=%s", partner->settings.threads, partner->library);
    (void)fclose(stream);
}

void symfft_accounts_open(const struct partner *partner, const void *plan,
                          const struct request *request)
{
    char text[TEXT_SIZE] = "";
    if (!symfft_note(NULL))
        return;
    spell(text, partner, request);
    struct place *place = place_of(NULL);
    if (!place && (place = calloc(1, sizeof *place))) {
        place->next = places;
        places = place;
    }
    if (place) {
        place->account = CORE.ledger_open(SUBJECT_FFTW_PLAN, text, "", "");
        place->plan = plan;
    }
}

void symfft_accounts_close(const void *plan)
{
    struct place *place = place_of(plan);
    if (place)
        place->plan = NULL;
}

struct account *symfft_accounts_find(const void *plan)
{
    const struct place *place = place_of(plan);
    return place ? place->account : NULL;
}
