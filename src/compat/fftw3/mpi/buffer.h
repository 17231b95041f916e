/* The buffer that all distributed plans of a process share. It is as large as the largest needs. */
#ifndef SYMFFT_COMPAT_FFTW3_MPI_BUFFER_H
#define SYMFFT_COMPAT_FFTW3_MPI_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

/** Count one more plan, or one fewer. @return false if memory is short; the plan counts even so. */
bool symfft_fftw_buffer_reserve(size_t bytes);
void symfft_fftw_buffer_release(void);

/** If another thread has it, this allocates a second one. @return NULL if that fails. */
void *symfft_fftw_buffer_take(size_t bytes);
void symfft_fftw_buffer_return(void *memory);

#endif
