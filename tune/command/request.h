/* The command line. */
#ifndef TUNE_COMMAND_REQUEST_H
#define TUNE_COMMAND_REQUEST_H

#include "cost/choice.h"

enum { MOST_TUNED_LENGTH = 1 << 20, MOST_TUNED_ELEMENTS = 1 << 28, MOST_PROBLEMS = 20000 };

/** Distinct numbers, in the order given. An empty list asks for the default. */
struct list {
    size_t *items;
    size_t count;
};

enum dimension { KINDS, SIZES, BATCHES, PRECISIONS, LAYOUTS, PADDINGS, DIMENSION_COUNT };

struct request {
    struct list lists[DIMENSION_COUNT];
    bool quick, load, all;
    const char *output, *html, *from;
    char *const *files; /* or the words of a command; NULL comes after them */
    int file_count;
};

/** The bit of each option, for saying which ones a command takes. */
enum {
    TAKES_PROBLEMS = 1 << 0,
    TAKES_EFFORT = 1 << 1, /* --quick and --load */
    TAKES_OUTPUT = 1 << 2,
    TAKES_HTML = 1 << 3,
    TAKES_FROM = 1 << 4,
    TAKES_ALL = 1 << 5,
    TAKES_COMMAND = 1 << 6, /* whose first word ends the options */
};

enum outcome { OUTCOME_RUN, OUTCOME_HELP, OUTCOME_VERSION, OUTCOME_REFUSED };

/** Read the arguments after argv[0], and complain of a bad one. Always release the request. */
enum outcome request_parse(struct request *request, int argc, char *argv[], unsigned takes);
void request_release(struct request *request);

/** Add a text such as "96,128..256" to a list, or complain. */
bool request_add(struct request *request, enum dimension dimension, const char *text);

#endif
