/* A chart of time per element against n, as inline SVG. The page's style sheet colours it. */
#ifndef TUNE_REPORT_CHART_H
#define TUNE_REPORT_CHART_H

#include "report/comparison.h"

/** One curve for each profile, over `problems`, which rise in n and are otherwise alike. */
void chart_write(FILE *file, const struct comparison *comparison, const struct problem problems[],
                 size_t count);

/** The mark of profile `index`: they differ in shape as well as in colour. */
void chart_write_key(FILE *file, int index);

#endif
