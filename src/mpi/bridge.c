/* This file is compiled into libsymfft, and needs no MPI. */
#include "mpi/bridge.h"

const struct bridge symfft_private_table = {
    .version = BRIDGE_VERSION,
    .fail = symfft_fail,
    .thread_count = symfft_thread_count,
    .parallel_for = symfft_parallel_for,
    .pool_create = symfft_pool_create,
    .pool_destroy = symfft_pool_destroy,
    .pool_take = symfft_pool_take,
    .pool_return = symfft_pool_return,
    .scratch_bytes = symfft_scratch_bytes,
    .execute_threads = symfft_execute_threads,
    .box_order = symfft_box_order,
    .box_copy = symfft_box_copy,
    .grid_init = symfft_grid_init,
    .grid_release = symfft_grid_release,
    .faces_check = symfft_faces_check,
    .faces_touch = symfft_faces_touch,
    .faces_add = symfft_faces_add,
    .lines_create = symfft_lines_create,
    .lines_destroy = symfft_lines_destroy,
    .lines_scratch_bytes = symfft_lines_scratch_bytes,
    .lines_check = symfft_lines_check,
    .lines_solve = symfft_lines_solve,
};
