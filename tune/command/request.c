#include "command/request.h"

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "profile/table.h"
#include "system.h"

enum { QUICK = DIMENSION_COUNT, LOAD, ALL, OUTPUT, HTML, FROM, HELP, VERSION, OPTION_COUNT };

/* Any unique prefix serves too, so --kind and --size do. The last two are prefixes that would not be. */
static const struct option OPTIONS[OPTION_COUNT + 3] = {
    [KINDS] = {"kinds", required_argument, NULL, KINDS},
    [SIZES] = {"sizes", required_argument, NULL, SIZES},
    [BATCHES] = {"batch", required_argument, NULL, BATCHES},
    [PRECISIONS] = {"precision", required_argument, NULL, PRECISIONS},
    [LAYOUTS] = {"layout", required_argument, NULL, LAYOUTS},
    [PADDINGS] = {"padding", required_argument, NULL, PADDINGS},
    [QUICK] = {"quick", no_argument, NULL, QUICK},
    [LOAD] = {"load", no_argument, NULL, LOAD},
    [ALL] = {"all", no_argument, NULL, ALL},
    [FROM] = {"from", required_argument, NULL, FROM},
    [OUTPUT] = {"output", required_argument, NULL, OUTPUT},
    [HTML] = {"html", required_argument, NULL, HTML},
    [HELP] = {"help", no_argument, NULL, 'h'},
    [VERSION] = {"version", no_argument, NULL, VERSION},
    {"l", required_argument, NULL, LAYOUTS},
    {"p", required_argument, NULL, PRECISIONS},
};

static const char *const EXPECTED[DIMENSION_COUNT] = {
    [KINDS] = "rfft, c2c, dct1 to dct8, or dst1 to dst8",
    [SIZES] = "a length from 1 to 1048576, or a rising range such as 128..256",
    [BATCHES] = "a number of sequences from 1 to 1048576, or a rising range such as 1..4",
    [PRECISIONS] = "f64 or f32",
    [LAYOUTS] = "batch or transform, whichever axis is contiguous",
    [PADDINGS] = "a number of elements from 0 to 1048576, or a rising range such as 0..8",
};

static void add_distinct(struct list *list, size_t item)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == item)
            return;
    list->items = resize(list->items, list->count + 1, sizeof item);
    list->items[list->count++] = item;
}

static const char *keyword(enum dimension dimension, size_t index)
{
    if (dimension == KINDS)
        return symfft_kind_name(nth_kind(index));
    return (dimension == PRECISIONS ? symfft_precision_names : symfft_layout_names)[index];
}

static bool read_keyword(enum dimension dimension, const char *text, size_t length, size_t *index)
{
    for (*index = dimension == KINDS ? SYMFFT_RFFT : 0; keyword(dimension, *index); ++*index)
        if (strlen(keyword(dimension, *index)) == length &&
            strncasecmp(keyword(dimension, *index), text, length) == 0)
            return true;
    return false;
}

static bool read_range(const char *text, size_t length, size_t least, size_t *first, size_t *last)
{
    char *end = NULL;
    *first = *last = strtoul(text, &end, 10);
    if (strncmp(end, "..", 2) == 0 && isdigit((unsigned char)end[2]))
        *last = strtoul(end + 2, &end, 10);
    return isdigit((unsigned char)*text) && end == text + length && least <= *first &&
           *first <= *last && *last <= MOST_TUNED_LENGTH;
}

bool request_add(struct request *request, enum dimension dimension, const char *text)
{
    struct list *list = &request->lists[dimension];
    const bool numeric = dimension == SIZES || dimension == BATCHES || dimension == PADDINGS;
    do {
        text += strspn(text, " ");
        const size_t length = strcspn(text, ",");
        size_t first = 0, last = 0;
        if (numeric ? !read_range(text, length, dimension != PADDINGS, &first, &last)
                    : !read_keyword(dimension, text, length, &first))
            return complain("--%s has '%.*s'; expected %s", OPTIONS[dimension].name, (int)length,
                            text, EXPECTED[dimension]);
        last = numeric ? last : first;
        if (list->count + last - first >= MOST_PROBLEMS)
            return complain("--%s has too many values: one run takes at most %d problems",
                            OPTIONS[dimension].name, MOST_PROBLEMS);
        for (size_t item = first; item <= last; item++)
            add_distinct(list, item);
        text += length;
    } while (*text++ == ',');
    return true;
}

static bool take_option(struct request *request, int option, unsigned takes)
{
    static const unsigned NEEDS[] = {
        [QUICK] = TAKES_EFFORT,  [LOAD] = TAKES_EFFORT, [ALL] = TAKES_ALL,
        [OUTPUT] = TAKES_OUTPUT, [HTML] = TAKES_HTML,   [FROM] = TAKES_FROM};
    bool *const flags[] = {
        [QUICK] = &request->quick, [LOAD] = &request->load, [ALL] = &request->all};
    const char **const files[] = {
        [OUTPUT] = &request->output, [HTML] = &request->html, [FROM] = &request->from};
    if (!(takes & (option < DIMENSION_COUNT ? TAKES_PROBLEMS : NEEDS[option])))
        return complain("this command has no option --%s", OPTIONS[option].name);
    if (option < DIMENSION_COUNT)
        return request_add(request, (enum dimension)option, optarg);
    if (OPTIONS[option].has_arg == no_argument)
        return *flags[option] = true;
    if (!*optarg || strncmp(optarg, "--", 2) == 0)
        return complain("--%s needs a file's name", OPTIONS[option].name);
    *files[option] = optarg;
    return true;
}

enum outcome request_parse(struct request *request, int argc, char *argv[], unsigned takes)
{
    *request = (struct request){0};
    const char *letters = takes & TAKES_COMMAND ? "+h" : "h";
    for (int option = 0; (option = getopt_long(argc, argv, letters, OPTIONS, NULL)) != -1;) {
        if (option == 'h' || option == VERSION)
            return option == 'h' ? OUTCOME_HELP : OUTCOME_VERSION;
        if (option == '?' || !take_option(request, option, takes))
            return OUTCOME_REFUSED;
    }
    request->files = argv + optind;
    request->file_count = argc - optind;
    return OUTCOME_RUN;
}

void request_release(struct request *request)
{
    for (enum dimension dimension = 0; dimension < DIMENSION_COUNT; dimension++)
        free(request->lists[dimension].items);
}
