/* A finished search, as text on standard output. */
#ifndef TUNE_REPORT_EXPLANATION_H
#define TUNE_REPORT_EXPLANATION_H

#include "search/search.h"

/** The winner, the runner-up, what sets them apart, and the other finalists. */
void explain_answer(const struct search *search);

/** The models, and each candidate that was tried. */
void explain_everything(struct search *search);

#endif
