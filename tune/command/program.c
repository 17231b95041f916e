/* symfft-tune run, and symfft-tune --from: tune what a program really uses. */
#include "program/program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "command/commands.h"
#include "program/launch.h"
#include "store/store.h"
#include "system.h"

static bool read_file(const char *path, struct record *record)
{
    char reason[PROFILE_REASON_SIZE];
    FILE *file = fopen(path, "r");
    if (!file)
        return complain("%s: %s", path, strerror(errno));
    const bool good = record_read(file, record, reason);
    (void)fclose(file);
    if (good && record->cut_count > 0)
        complain("%s: line %ld is cut short, and is left out (such lines in all: %ld)", path,
                 record->first_cut, record->cut_count);
    return good || complain("%s: %s", path, reason);
}

/* `source` is what to blame if the record has no plans. */
static bool tune_record(const struct request *request, const char *record_path, const char *source,
                        const char *path)
{
    struct record record = {0};
    struct profile saved = {0};
    bool good = read_file(record_path, &record) && store_inspect(path, &saved);
    if (good && record.count == 0 && record.solves > 0)
        good = complain("%s: its solvers need no transforms, so there is nothing to tune", source);
    else if (good && record.count == 0)
        good =
            complain("%s: no plan of symfft was run, so there is nothing to tune. Is the program "
                     "linked to symfft, and before FFTW? SYMFFT_VERBOSE=1 shows that",
                     source);
    good = good && program_tune(&record, request->quick, request->load, path, &saved);
    symfft_table_clear(&saved);
    record_clear(&record);
    return good;
}

int command_from(struct request *request)
{
    for (enum dimension dimension = 0; dimension < DIMENSION_COUNT; dimension++)
        if (request->lists[dimension].count > 0)
            return complain("--from takes its problems from the record, and no others"), EXIT_USAGE;
    char path[PROFILE_PATH_SIZE];
    catch_interruptions();
    return store_locate(request->output, path) &&
                   tune_record(request, request->from, request->from, path)
               ? EXIT_SUCCESS
               : EXIT_FAILURE;
}

int command_run(struct request *request)
{
    if (request->file_count == 0)
        return complain("run needs a command, as in: symfft-tune run -- ./program"), EXIT_USAGE;
    /* A profile that cannot be written had better show before a long run. */
    char path[PROFILE_PATH_SIZE], record[RECORD_PATH_SIZE];
    struct profile saved;
    catch_interruptions();
    if (!store_locate(request->output, path) || !store_inspect(path, &saved))
        return EXIT_FAILURE;
    symfft_table_clear(&saved);
    if (!launch_prepare(record))
        return EXIT_FAILURE;
    const bool ran = launch(request->files, record);
    keep_no_ledger();
    const bool done =
        ran && !interruption() && tune_record(request, record, request->files[0], path);
    struct stat status;
    if (done || stat(record, &status) != 0 || status.st_size == 0)
        (void)remove(record);
    else
        complain("the record is kept: symfft-tune --from %s", record);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
