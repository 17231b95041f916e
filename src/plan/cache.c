#include "plan/cache.h"

#include <fenv.h>
#include <stdatomic.h>
#include <string.h>

#include "common/threads.h"
#include "dispatch/isa.h"
#include "plan/plan.h"
#include "profile/profile.h"

enum { MOST_PLANS = 32, MOST_BYTES = 16 << 20, REMEMBERED_KEYS = 64 };

static struct {
    atomic_flag busy; /* guards the rest. Nothing waits for it, so a fork cannot hang a child. */
    struct entry {
        symfft_plan *plan;
        uint64_t hash;
        size_t bytes;
    } entries[MOST_PLANS]; /* the oldest first */
    size_t count, bytes;
    uint64_t destroyed[REMEMBERED_KEYS]; /* the hashes of the latest plans that were not kept */
    size_t turn;
} cache = {.busy = ATOMIC_FLAG_INIT};

static bool enter(void)
{
    return !atomic_flag_test_and_set_explicit(&cache.busy, memory_order_acquire);
}
static void leave(void) { atomic_flag_clear_explicit(&cache.busy, memory_order_release); }

void symfft_cache_key(struct plan_key *key, symfft_precision precision, int rank,
                      const symfft_axis axes[], const symfft_options *options)
{
    *key = (struct plan_key){precision,
                             rank,
                             symfft_best_isa(options->isa),
                             symfft_profile_changes(),
                             fegetround(),
                             .options = {0, options->scaling, options->order, options->threads,
                                         options->reproducible, options->ignore_profile,
                                         options->eigenvalues, options->path, options->tile,
                                         options->split_complex}};
    memcpy(key->options, &options->scale, sizeof options->scale);
    size_t reals = (size_t)symfft_value_parts(rank, axes, false);
    for (int i = 0; i < rank; i++)
        reals *= axes[i].n;
    key->team = symfft_thread_count(options->threads, reals);
    memcpy(key->factors, options->factors, sizeof key->factors);
    for (int i = 0; i < rank; i++)
        memcpy(
            key->axes[i],
            (int64_t[]){axes[i].kind, (int64_t)axes[i].n, axes[i].stride, axes[i].spectral_stride},
            sizeof *key->axes);
}

/* The rest of a key seldom tells plans apart. */
static uint64_t hash_of(const struct plan_key *key)
{
    uint64_t hash = (uint64_t)key->precision + 1;
    for (int i = 0; i < key->rank; i++)
        for (int j = 0; j < 4; j++)
            hash = (hash ^ (uint64_t)key->axes[i][j]) * 0x9E3779B97F4A7C15U;
    return hash;
}

static symfft_plan *remove_entry(size_t index)
{
    const struct entry entry = cache.entries[index];
    memmove(&cache.entries[index], &cache.entries[index + 1],
            (--cache.count - index) * sizeof entry);
    cache.bytes -= entry.bytes;
    return entry.plan;
}

symfft_plan *symfft_cache_take(const struct plan_key *key)
{
    const uint64_t hash = hash_of(key);
    symfft_plan *plan = NULL;
    if (!enter())
        return NULL;
    for (size_t i = cache.count; !plan && i-- > 0;)
        if (cache.entries[i].hash == hash &&
            memcmp(&cache.entries[i].plan->key, key, sizeof *key) == 0)
            plan = remove_entry(i);
    leave();
    return plan;
}

static bool was_destroyed_before(uint64_t hash)
{
    for (size_t i = 0; i < REMEMBERED_KEYS; i++)
        if (cache.destroyed[i] == hash)
            return true;
    cache.destroyed[cache.turn++ % REMEMBERED_KEYS] = hash;
    return false;
}

static bool keep(symfft_plan *plan)
{
    const struct entry entry = {plan, hash_of(&plan->key), symfft_plan_bytes(plan)};
    if (entry.bytes > MOST_BYTES || !enter())
        return false;
    const bool wanted = was_destroyed_before(entry.hash);
    while (wanted && (cache.count == MOST_PLANS || cache.bytes + entry.bytes > MOST_BYTES))
        symfft_plan_free(remove_entry(0));
    if (wanted) {
        cache.entries[cache.count++] = entry;
        cache.bytes += entry.bytes;
    }
    leave();
    return wanted;
}

void symfft_plan_destroy(symfft_plan *plan)
{
    if (plan && (plan->key.rank == 0 || !keep(plan)))
        symfft_plan_free(plan);
}

void symfft_cleanup(void)
{
    if (!enter())
        return;
    while (cache.count > 0)
        symfft_plan_free(remove_entry(cache.count - 1));
    memset(cache.destroyed, 0, sizeof cache.destroyed);
    leave();
}

/* A plan that is destroyed after this is freed at once. */
__attribute__((destructor)) static void close_cache(void)
{
    symfft_cleanup();
    (void)enter();
}
