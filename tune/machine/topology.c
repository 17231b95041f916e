#include "machine/topology.h"

#include <hwloc.h>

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
        if (level >= 1 && level <= LENGTH(topology->cache_bytes))
            topology->cache_bytes[level - 1] = (double)part->attr->cache.size;
    }
}

void topology_pin(struct topology *topology)
{
    *topology = (struct topology){.pinned_to = -1};
    symfft_cpu_identity(topology->cpu_name);
    hwloc_topology_t machine = NULL;
    if (hwloc_topology_init(&machine) != 0)
        return;
    if (hwloc_topology_load(machine) == 0) {
        hwloc_obj_t processor = current_processor(machine);
        if (processor && hwloc_set_cpubind(machine, processor->cpuset, HWLOC_CPUBIND_THREAD) == 0)
            topology->pinned_to = (int)processor->os_index;
        describe(processor ? processor : hwloc_get_obj_by_type(machine, HWLOC_OBJ_PU, 0), topology);
    }
    hwloc_topology_destroy(machine);
}
