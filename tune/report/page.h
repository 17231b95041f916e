#ifndef TUNE_REPORT_PAGE_H
#define TUNE_REPORT_PAGE_H

#include "report/comparison.h"

#define PAGE_START "<!DOCTYPE html>"

/** One HTML page of charts and tables that needs no other file, and has no scripts. */
void page_write(FILE *file, const struct comparison *comparison);

#endif
