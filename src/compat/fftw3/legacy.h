/* FFTW's legacy Fortran interface for the type `real`. A handle is the C pointer itself, so programs
 * may plan in one language and execute in the other. */
#ifndef SYMFFT_COMPAT_FFTW3_LEGACY_H
#define SYMFFT_COMPAT_FFTW3_LEGACY_H

#define QUOTE(name) #name
#define ALIAS(name) __attribute__((alias(QUOTE(name))))

/* Begins a routine. As in FFTW, it has a second name with two underscores, for g77's convention. */
#define FORTRAN(name, ...)                                                                         \
    SYMFFT_API void FORTRAN_NAME(name##__)(__VA_ARGS__) ALIAS(FORTRAN_NAME(name##_));              \
    SYMFFT_API void FORTRAN_NAME(name##_)(__VA_ARGS__)

#endif
