/* Wisdom is FFTW's alone: planning here times nothing, so there is nothing to remember.
 *
 * A program that has nothing to do with FFTW never needs any. Its imports always succeed, and its
 * exports spare what a file holds. */
#ifndef SYMFFT_COMPAT_FFTW3_WISDOM_H
#define SYMFFT_COMPAT_FFTW3_WISDOM_H

#include "fftw3/partner.h"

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
