#include "report/comparison.h"

#include <math.h>
#include <string.h>

#include "profile/file.h"
#include "system.h"

static void add_new_problems(struct comparison *comparison, int index)
{
    const struct profile *profile = &comparison->profiles[index];
    for (size_t i = 0; i < profile->timing_count; i++) {
        bool seen = false;
        for (int earlier = 0; earlier < index; earlier++)
            seen = seen || comparison_ns(comparison, earlier, &profile->timings[i].problem) > 0;
        if (!seen)
            require_memory(symfft_table_add_timing(&comparison->problems, &profile->timings[i]));
    }
}

bool comparison_load(struct comparison *comparison, char *const paths[], int count)
{
    *comparison = (struct comparison){.count = count};
    for (int index = 0; index < count; index++) {
        char path[PROFILE_PATH_SIZE], message[PROFILE_MESSAGE_SIZE];
        comparison->paths[index] = paths[index];
        if (!symfft_profile_path(paths[index], path))
            return complain("a path is too long");
        if (symfft_profile_read(path, &comparison->profiles[index], message) != SYMFFT_OK)
            return complain("%s", message);
        add_new_problems(comparison, index);
    }
    symfft_table_sort(&comparison->problems);
    return true;
}

void comparison_release(struct comparison *comparison)
{
    for (int index = 0; index < comparison->count; index++)
        symfft_table_clear(&comparison->profiles[index]);
    symfft_table_clear(&comparison->problems);
}

double comparison_ns(const struct comparison *comparison, int index, const struct problem *problem)
{
    const struct timing *timing = symfft_table_timing(&comparison->profiles[index], problem);
    return timing ? timing->figures[COLUMN_NS] : NO_FIGURE;
}

double comparison_ratio(const struct comparison *comparison, int index,
                        const struct problem *problem)
{
    const double base = comparison_ns(comparison, 0, problem);
    const double ns = comparison_ns(comparison, index, problem);
    return base > 0 && ns > 0 ? ns / base : NO_FIGURE;
}

double comparison_passes(const struct comparison *comparison, int index,
                         const struct problem *problem)
{
    const struct timing *timing = symfft_table_timing(&comparison->profiles[index], problem);
    return timing ? passes_of(timing->figures) : NO_FIGURE;
}

static const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

struct label comparison_name(const struct comparison *comparison, int index)
{
    const char *cpu = comparison->profiles[index].cpu, *path = comparison->paths[index], *part = "";
    for (int other = 0; other < comparison->count && part != path; other++)
        if (other != index && strcmp(comparison->profiles[other].cpu, cpu) == 0)
            part = strcmp(file_name(comparison->paths[other]), file_name(path)) ? file_name(path)
                                                                                : path;
    struct label label;
    const size_t room = sizeof label.text - PROFILE_CPU_SIZE - 2;
    spell(label.text, sizeof label.text, "%s%s%s", cpu, *part ? ", " : "",
          part + (strlen(part) > room ? strlen(part) - room : 0));
    return label;
}

struct label comparison_warning(const struct comparison *comparison)
{
    struct label label = {""};
    const char *first = NULL;
    char owner = 'A';
    for (int index = 0; index < comparison->count; index++) {
        const struct profile *profile = &comparison->profiles[index];
        for (size_t i = 0; i < profile->timing_count && !*label.text; i++) {
            const char *library = profile->timings[i].origin.library;
            if (!first) {
                first = library;
                owner = (char)('A' + index);
            } else if (strcmp(library, first) != 0) {
                spell(label.text, sizeof label.text,
                      "%c has times of symfft %s and %c of %s, so ratios compare libraries as well "
                      "as CPUs",
                      owner, first, 'A' + index, library);
            }
        }
    }
    return label;
}

double comparison_mean(const struct comparison *comparison, int index, size_t *shared)
{
    double sum = 0;
    *shared = 0;
    for (size_t i = 0; i < comparison->problems.timing_count; i++) {
        const double ratio =
            comparison_ratio(comparison, index, &comparison->problems.timings[i].problem);
        if (ratio > 0) {
            sum += log(ratio);
            ++*shared;
        }
    }
    return *shared > 0 ? exp(sum / (double)*shared) : NO_FIGURE;
}

/* A file's free text never starts a line, where a spreadsheet could take it for a formula. */
void comparison_print(FILE *file, const struct comparison *comparison)
{
    for (int index = 0; index < comparison->count; index++)
        put(file, "%c: %s, from %s\n", 'A' + index, comparison->profiles[index].cpu,
            comparison->paths[index]);
    put(file,
        "\nTimes are in ns per element; a ratio below 1 is faster than A. Passes are the time\n"
        "over that of one trip through the array, which is the machine's own "
        "limit.\n\n" PROBLEM_HEADING);
    for (int index = 0; index < comparison->count; index++)
        put(file, index > 0 ? " %8c %5c/A" : " %8c", 'A' + index, 'A' + index);
    for (int index = 0; index < comparison->count; index++)
        put(file, " %c passes", 'A' + index);
    for (size_t i = 0; i < comparison->problems.timing_count; i++) {
        const struct problem *problem = &comparison->problems.timings[i].problem;
        put(file, "\n%s", problem_columns(problem).text);
        for (int index = 0; index < comparison->count; index++) {
            put(file, " %8s", figure_label(comparison_ns(comparison, index, problem), 3).text);
            if (index > 0)
                put(file, " %7s",
                    figure_label(comparison_ratio(comparison, index, problem), 2).text);
        }
        for (int index = 0; index < comparison->count; index++)
            put(file, " %8s", figure_label(comparison_passes(comparison, index, problem), 1).text);
    }
    put(file, "\n\n");
    for (int index = 1; index < comparison->count; index++) {
        size_t shared = 0;
        const double mean = comparison_mean(comparison, index, &shared);
        put(file, "Geometric mean of %c/A: %s (problems in common: %zu)\n", 'A' + index,
            figure_label(mean, 3).text, shared);
    }
}
