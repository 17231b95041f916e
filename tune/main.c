/* symfft-tune: measures how best to compute each transform on this machine. See docs/tuning.md. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "command/commands.h"
#include "system.h"

static const char HELP[] =
    "Usage: symfft-tune run [OPTIONS] -- COMMAND...\n"
    "       symfft-tune --from RECORD [OPTIONS]\n"
    "       symfft-tune [PROBLEMS] [OPTIONS]\n"
    "       symfft-tune show [FILE]\n"
    "       symfft-tune explain --kind KIND --size N [PROBLEMS] [--all] [--quick] [--load]\n"
    "       symfft-tune compare FILE FILE... [--html PAGE]\n"
    "       symfft-tune audit [PROBLEMS] [--quick] [--load]\n"
    "       symfft-tune candidates [PROBLEMS] [--quick] [--load]\n"
    "\n"
    "Find the fastest way to compute transforms on this machine, and add it to the profile that\n"
    "programs linked to symfft read. Ctrl-C keeps the finished rows.\n"
    "\n"
    "  run       run a program, mpirun included, and tune the plans and solvers that it used\n"
    "  --from    the same for a program that was run with SYMFFT_RECORD=RECORD\n"
    "  (none)    tune PROBLEMS, in place and on one thread\n"
    "  show      print a profile, and say which one a program would use, or why none\n"
    "  explain   say which choice wins for one problem, and why; --all lists each candidate\n"
    "  compare   print profiles side by side; --html also writes a page of charts\n"
    "  audit     time the tuner's choices against an exhaustive search and the untuned plans\n"
    "  candidates\n"
    "            print the times of all likely choices as CSV, with this CPU's description\n"
    "\n"
    "PROBLEMS are all combinations of these lists:\n"
    "  --kinds dst1,dct2       rfft, c2c, dct1 to dct8, dst1 to dst8 (default: all, or with\n"
    "                          --quick all but types V-VIII)\n"
    "  --sizes 96,128..256     lengths n; a range is every length in it (default: common ones)\n"
    "  --batch 1024            numbers of sequences (default: 1024)\n"
    "  --precision f64         f64, f32 (default: both)\n"
    "  --layout batch          the contiguous axis: batch, transform (default: both)\n"
    "  --padding 0,8           unused elements after each contiguous run (default: 0)\n"
    "\n"
    "OPTIONS:\n"
    "  --quick                 take about a minute, or less for a program\n"
    "  --load                  time while all other cores do the same work\n"
    "  --output FILE           the profile to add to (default: $SYMFFT_PROFILE if it is set,\n"
    "                          otherwise this CPU's file in $XDG_CONFIG_HOME/symfft)\n"
    "  -h, --help              print this\n"
    "  --version               print the version\n"
    "\n"
    "Exit status: 0 success, 1 failure, 2 bad command line, 128 + signal if interrupted.\n";

static const struct command {
    const char *name;
    int (*run)(struct request *);
    unsigned takes;
    int most_files;
} COMMANDS[] = {
    {"tune", command_tune, TAKES_PROBLEMS | TAKES_EFFORT | TAKES_OUTPUT | TAKES_FROM, 0},
    {"run", command_run, TAKES_EFFORT | TAKES_OUTPUT | TAKES_COMMAND, INT_MAX},
    {"show", command_show, 0, 1},
    {"explain", command_explain, TAKES_PROBLEMS | TAKES_EFFORT | TAKES_ALL, 0},
    {"compare", command_compare, TAKES_HTML, INT_MAX},
    {"audit", command_audit, TAKES_PROBLEMS | TAKES_EFFORT, 0},
    {"candidates", command_candidates, TAKES_PROBLEMS | TAKES_EFFORT, 0},
};

static int run(const struct command *command, struct request *request, enum outcome outcome)
{
    if (outcome == OUTCOME_HELP)
        printf("%s", HELP);
    if (outcome == OUTCOME_VERSION)
        printf("symfft-tune %s\n", symfft_version());
    if (outcome != OUTCOME_RUN)
        return outcome == OUTCOME_REFUSED ? EXIT_USAGE : EXIT_SUCCESS;
    if (request->file_count <= command->most_files)
        return command->run(request);
    complain("unexpected argument '%s'", request->files[command->most_files]);
    return EXIT_USAGE;
}

int main(int argc, char *argv[])
{
    static char name[] = "symfft-tune"; /* for getopt's messages */
    const struct command *command = &COMMANDS[0];
    int skipped = 0;
    for (size_t i = 0; i < LENGTH(COMMANDS) && argc > 1; i++)
        if (strcmp(argv[1], COMMANDS[i].name) == 0) {
            command = &COMMANDS[i];
            skipped = 1;
        }
    argv[skipped] = name;
    if (!(command->takes & TAKES_COMMAND))
        keep_no_ledger();

    struct request request;
    const enum outcome outcome =
        request_parse(&request, argc - skipped, argv + skipped, command->takes);
    const int status = run(command, &request, outcome);
    keep_no_ledger();
    request_release(&request);
    if (status == EXIT_USAGE)
        complain("see symfft-tune --help");
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain("cannot write to standard output");
        return EXIT_FAILURE;
    }
    return interruption() ? 128 + interruption() : status;
}
