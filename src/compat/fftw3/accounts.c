#include "fftw3/accounts.h"

#include <stdlib.h>
#include <string.h>
#include <symfft.h>
#include <time.h>
#include <unistd.h>

enum { TEXT_SIZE = 256 };

struct account {
    struct account *next;
    int number;
    pid_t process; /* a forked child does not report its parent's */
    _Atomic int64_t calls, nanoseconds;
    char text[TEXT_SIZE];
};

/* A plan's place is used again once it is empty, and never freed, so that finding one takes no lock. */
struct place {
    struct place *next;
    _Atomic(const void *) plan;
    struct account *account;
};

static struct account *accounts;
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

static struct account *find_or_add(const char text[TEXT_SIZE])
{
    struct account **end = &accounts;
    int number = 1;
    for (; *end; end = &(*end)->next, number++)
        if ((*end)->process == getpid() && strcmp((*end)->text, text) == 0)
            return *end;
    if ((*end = calloc(1, sizeof **end))) {
        (*end)->number = number;
        (*end)->process = getpid();
        memcpy((*end)->text, text, TEXT_SIZE);
    }
    return *end;
}

void symfft_accounts_open(const struct partner *partner, const void *plan,
                          const struct request *request)
{
    char text[TEXT_SIZE] = "", line[TEXT_SIZE + 32];
    if (!symfft_note(NULL))
        return;
    spell(text, partner, request);
    struct account *account = find_or_add(text);
    struct place *place = place_of(NULL);
    if (!place && (place = calloc(1, sizeof *place))) {
        place->next = places;
        places = place;
    }
    if (!account || !place)
        return;
    place->account = account;
    place->plan = plan;
    (void)snprintf(line, sizeof line, "FFTW plan %d: %s", account->number, text);
    symfft_note(line);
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

int64_t symfft_accounts_clock(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

void symfft_accounts_charge(struct account *account, int64_t began)
{
    account->nanoseconds += symfft_accounts_clock() - began;
    account->calls++;
}

__attribute__((destructor)) static void report(void)
{
    if (!places)
        return;
    symfft_partner_lock();
    for (const struct account *account = accounts; account; account = account->next) {
        char line[TEXT_SIZE + 96];
        (void)snprintf(line, sizeof line, "FFTW plan %d: calls=%lld seconds=%.6f %s",
                       account->number, (long long)account->calls,
                       1e-9 * (double)account->nanoseconds, account->text);
        if (account->process == getpid())
            symfft_note(line);
    }
    symfft_partner_unlock();
}
