#include "machine/topology.h"

#include <hwloc.h>
#include <stdlib.h>

#include "profile/cpu.h"
#include "system.h"

/* Staying where the scheduler put us respects a job's CPU set, and keeps two tuners apart. */
static hwloc_obj_t current_processor(hwloc_topology_t machine)
{
    hwloc_obj_t processor = NULL;
    hwloc_bitmap_t here = hwloc_bitmap_alloc();
    if (here && hwloc_topology_is_thissystem(machine) &&
        hwloc_get_last_cpu_location(machine, here, HWLOC_CPUBIND_THREAD) == 0)
        processor = hwloc_get_obj_inside_cpuset_by_type(machine, here, HWLOC_OBJ_PU, 0);
    hwloc_bitmap_free(here);
    return processor;
}

static void describe(hwloc_obj_t processor, struct topology *topology)
{
    for (hwloc_obj_t part = processor; part; part = part->parent) {
        const char *name = hwloc_obj_get_info_by_name(part, "CPUModel");
        if (name && *name)
            spell(topology->cpu_name, sizeof topology->cpu_name, "%s", name);
        const unsigned level = hwloc_obj_type_is_dcache(part->type) ? part->attr->cache.depth : 0;
        if (level >= 1 && level <= CACHE_LEVELS) {
            topology->cache_bytes[level - 1] = (double)part->attr->cache.size;
            topology->cache_ways[level - 1] = part->attr->cache.associativity;
        }
    }
}

/* One processor of each core, among those to which the process is confined. */
static void find_others(struct topology *topology, hwloc_obj_t own)
{
    hwloc_topology_t machine = topology->machine;
    hwloc_bitmap_t left = hwloc_bitmap_alloc();
    if (!left || hwloc_get_cpubind(machine, left, HWLOC_CPUBIND_THREAD) != 0)
        own = NULL;
    for (hwloc_obj_t processor = own; processor;) {
        hwloc_obj_t core = hwloc_get_ancestor_obj_by_type(machine, HWLOC_OBJ_CORE, processor);
        (void)hwloc_bitmap_andnot(left, left, (core ? core : processor)->cpuset);
        if (!(processor = hwloc_get_obj_inside_cpuset_by_type(machine, left, HWLOC_OBJ_PU, 0)))
            break;
        topology->others =
            resize(topology->others, (size_t)topology->other_cores + 1, sizeof(hwloc_obj_t));
        topology->others[topology->other_cores++] = processor;
    }
    hwloc_bitmap_free(left);
}

static bool pin_to(const struct topology *topology, hwloc_obj_t processor)
{
    return hwloc_set_cpubind(topology->machine, processor->cpuset, HWLOC_CPUBIND_THREAD) == 0;
}

void topology_open(struct topology *topology, bool pin)
{
    *topology = (struct topology){0};
    symfft_cpu_identity(topology->cpu_name);
    if (hwloc_topology_init(&topology->machine) != 0 || hwloc_topology_load(topology->machine) != 0)
        return;
    hwloc_obj_t processor = current_processor(topology->machine);
    find_others(topology, processor);
    topology->pinned = pin && processor && pin_to(topology, processor);
    describe(processor ? processor : hwloc_get_obj_by_type(topology->machine, HWLOC_OBJ_PU, 0),
             topology);
}

void topology_close(struct topology *topology)
{
    free(topology->others);
    if (topology->machine)
        hwloc_topology_destroy(topology->machine);
}

void topology_pin_to_other(const struct topology *topology, int number)
{
    if (topology->pinned)
        (void)pin_to(topology, topology->others[number]);
}
