/* symfft-tune show: a profile's table, and the profile that a program would use. */
#include <stdlib.h>
#include <string.h>

#include "command/commands.h"
#include "names.h"
#include "profile/file.h"
#include "profile/fitted.h"
#include "profile/slabs.h"
#include "system.h"

static void print_timing(const struct timing *timing)
{
    const double *figures = timing->figures;
    printf("%s %s", problem_columns(&timing->problem).text, choice_columns(&timing->choice).text);
    for (enum column column = COLUMN_NS; column < COLUMN_ERROR; column++)
        printf(" %7s", figure_label(figures[column], 3).text);
    const double compact = figures[COLUMN_COMPACT_NS], prepost = figures[COLUMN_PREPOST_NS];
    if (compact > 0 && prepost > 0)
        printf(" %5.0f%%", 100 * (prepost - compact) / prepost);
    else
        printf(" %6s", "-");
    for (enum column column = COLUMN_COMPACT_ERROR; column <= COLUMN_PREPOST_ERROR; column++)
        printf(" %7s", figure_label(figures[column], 1).text);
    printf(" %6s %6s %7s", figure_label(figures[COLUMN_SPILLS], 2).text,
           figure_label(passes_of(figures), 1).text,
           figure_label(figures[COLUMN_MEMORY_NS], 3).text);
    for (int level = 0; level < CACHE_LEVELS; level++)
        printf(" %6s", figure_label(measured_bytes(figures, level), 1).text);
    printf("\n");
}

static void print_profile(const struct profile *profile)
{
    printf("CPU: %s (%s)\n", profile->cpu, profile->cpu_name);
    for (size_t i = 0; i < profile->parameter_count; i++) {
        const struct parameter *parameter = &profile->parameters[i];
        if (strcmp(parameter->name, PARAMETER_WEIGHT) == 0)
            printf("Model: %s %s, weight %g, fitted by symfft %s\n",
                   symfft_isa_name(parameter->isa), symfft_precision_names[parameter->precision],
                   parameter->value, parameter->origin.library);
        else if (symfft_parameter_trips(parameter))
            printf("Slabs: %s %s, %s: %s\n", symfft_isa_name(parameter->isa),
                   symfft_precision_names[parameter->precision], parameter->name,
                   symfft_parameter_trips(parameter) == TRIPS_JOINED ? "yes" : "no");
    }
    printf("\n%*s %-55s %6s %-15s %13s %7s %s\n", (int)sizeof(PROBLEM_HEADING CHOICE_HEADING), "",
           "------------------- ns per element --------------------", "", "-- error, eps -", "",
           "ns to", "- bytes fetched from");
    printf(PROBLEM_HEADING
           " " CHOICE_HEADING "  chosen untuned compact prepost   split  matrix"
           "   chirp  saved compact prepost spills passes  memory     L2     L3 memory\n");
    for (size_t i = 0; i < profile->timing_count; i++)
        print_timing(&profile->timings[i]);
    printf("\n");
}

/* @return whether the library would take all of the file. */
static bool show_file(const char *path)
{
    char message[PROFILE_MESSAGE_SIZE];
    struct profile profile;
    if (symfft_profile_read(path, &profile, message) != SYMFFT_OK)
        return complain("%s", message);
    print_profile(&profile);
    symfft_table_clear(&profile);
    if (symfft_profile_read_native(path, &profile, message) != SYMFFT_OK)
        return complain("%s", message);
    const size_t flaws = symfft_profile_flaws(&profile, message), later = profile.later_count;
    symfft_table_clear(&profile);
    return flaws == later || complain("%s: %s (rows passed over: %zu)", path, message, flaws);
}

int command_show(struct request *request)
{
    char path[PROFILE_PATH_SIZE], message[2 * PROFILE_MESSAGE_SIZE];
    bool good = true;
    if (request->file_count > 0)
        good = symfft_profile_path(request->files[0], path) ? show_file(path)
                                                            : complain("the path is too long");
    else if (symfft_profile_find(path, message))
        good = show_file(path);
    symfft_profile_describe(message, sizeof message);
    printf("A program would use %s\n", message);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
