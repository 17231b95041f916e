/* Wisdom, of which there is none: planning times nothing, so there is nothing to remember. */
#ifndef SYMFFT_COMPAT_FFTW3_WISDOM_H
#define SYMFFT_COMPAT_FFTW3_WISDOM_H

#include <stdbool.h>

/** What every export writes. Like FFTW's wisdom, it is one expression in parentheses. */
#define EMPTY_WISDOM "(symfft-fftw3 needs no wisdom)\n"

typedef void char_writer(char c, void *data);
typedef int char_reader(void *data);

void symfft_r2r_write_wisdom(char_writer *write, void *data);

/** Read past one piece of wisdom, ours or FFTW's, so that the caller can read what follows it. */
void symfft_r2r_skip_wisdom(char_reader *read, void *data);

/** Make sure that the file exists and is not empty; false if it cannot be written. What it holds
 *  already stays, since that may be wisdom which took FFTW hours to find. */
bool symfft_r2r_save_wisdom(const char *path);

#endif
