/* Wisdom is FFTW's alone: planning here times nothing, so there is nothing to remember.
 *
 * A program that has not loaded FFTW never needs any. Its imports always succeed. Its exports give back what
 * was imported, and spare what a file holds. */
#ifndef SYMFFT_COMPAT_FFTW3_WISDOM_H
#define SYMFFT_COMPAT_FFTW3_WISDOM_H

#include "fftw3/partner.h"

/** True in the libraries that have FFTW's own names. There an import fails, as in FFTW, if it finds no wisdom. */
extern bool symfft_fftw_stands_in;

void symfft_wisdom_export(struct partner *partner, char_writer *write, void *data);
void symfft_wisdom_to_file(struct partner *partner, FILE *file);
bool symfft_wisdom_to_path(struct partner *partner, const char *path);

/** From malloc(); NULL if memory is short. */
char *symfft_wisdom_to_string(struct partner *partner);

/** These read one piece of wisdom, so that the caller can read what follows it. */
bool symfft_wisdom_import(struct partner *partner, char_reader *read, void *data);
bool symfft_wisdom_from_file(struct partner *partner, FILE *file);
bool symfft_wisdom_from_path(struct partner *partner, const char *path);
bool symfft_wisdom_from_string(struct partner *partner, const char *text);
bool symfft_wisdom_from_system(struct partner *partner);

void symfft_wisdom_forget(struct partner *partner);

#endif
