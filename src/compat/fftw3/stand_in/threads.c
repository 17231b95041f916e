/* All of the libraries that stand in for FFTW's threads. Their functions are in the main library. */
typedef int nothing; /* C has no empty files */
