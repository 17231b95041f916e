#include "traffic/lru.h"

#include <stdlib.h>

#include "common/integers.h"
#include "kernels/kernel.h"
#include "system.h"

enum { LINES_PER_PAGE = 4096 / CACHE_LINE };

void lru_open(struct lru *lru, const struct hierarchy *hierarchy)
{
    *lru = (struct lru){.scattered = hierarchy->scattered};
    for (int i = 0; i < CACHE_LEVELS; i++) {
        struct cache *level = &lru->levels[i];
        level->ways = (size_t)hierarchy->ways[i];
        level->sets = greater(1, (size_t)hierarchy->bytes[i] / CACHE_LINE / level->ways);
        level->lines = calloc(level->sets * level->ways, sizeof *level->lines);
        require_memory(level->lines != NULL);
    }
}

void lru_close(struct lru *lru)
{
    for (int i = 0; i < CACHE_LEVELS; i++)
        free(lru->levels[i].lines);
}

static uint32_t physical_line(uintptr_t line)
{
    uint64_t page = line / LINES_PER_PAGE;
    for (int round = 0; round < 2; round++)
        page = (page ^ page >> 29) * 0x9E3779B97F4A7C15U;
    return (page >> 40) * LINES_PER_PAGE + line % LINES_PER_PAGE;
}

/* Move the line to the front of its set. @return whether it was there. */
static bool hits(struct cache *level, uint32_t place, uintptr_t line)
{
    uintptr_t *set = level->lines + place % (uint32_t)level->sets * level->ways, moved = line;
    for (size_t way = 0; way < level->ways; way++) {
        const uintptr_t held = set[way];
        set[way] = moved;
        if (held == line)
            return true;
        moved = held;
    }
    level->misses++;
    return false;
}

void lru_touch(struct lru *lru, const void *first, size_t bytes)
{
    const uintptr_t address = (uintptr_t)first;
    for (uintptr_t line = address / CACHE_LINE; line * CACHE_LINE < address + bytes; line++) {
        const uint32_t place = lru->scattered ? physical_line(line) : (uint32_t)line;
        for (int i = 0; i < CACHE_LEVELS && !hits(&lru->levels[i], place, line); i++) {
        }
    }
}
