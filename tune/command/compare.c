/* symfft-tune compare: profiles side by side, as text and as a page. */
#include <stdlib.h>
#include <strings.h>

#include "command/commands.h"
#include "report/page.h"
#include "store/replacement.h"
#include "system.h"

/* In `compare --html a.csv b.csv c.csv`, the page's name was forgotten. */
static bool holds_other_data(const char *path)
{
    char start[sizeof PAGE_START] = "";
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    const size_t length = fread(start, 1, sizeof start - 1, file);
    (void)fclose(file);
    return length > 0 && strcasecmp(start, PAGE_START) != 0;
}

static bool write_page(const char *path, const struct comparison *comparison)
{
    struct replacement replacement;
    if (!replacement_begin(&replacement, path))
        return false;
    if (holds_other_data(path)) {
        replacement_abandon(&replacement);
        return complain("%s exists and is not an HTML page, so it is left as it is", path);
    }
    page_write(replacement.file, comparison);
    return replacement_commit(&replacement);
}

int command_compare(struct request *request)
{
    /* One profile alone still has charts. */
    if (request->file_count < (request->html ? 1 : 2) || request->file_count > MOST_COMPARED) {
        complain("compare takes from 2 to %d profiles", MOST_COMPARED);
        return EXIT_USAGE;
    }
    struct comparison comparison;
    const bool good = comparison_load(&comparison, request->files, request->file_count) &&
                      (!request->html || write_page(request->html, &comparison));
    if (good)
        comparison_print(stdout, &comparison);
    if (good && *comparison_warning(&comparison).text)
        complain("warning: %s", comparison_warning(&comparison).text);
    comparison_release(&comparison);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
