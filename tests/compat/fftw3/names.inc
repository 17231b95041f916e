#define SAME(word) word
#if REAL_BYTES == 4
#define C(name) SAME(fftwf_)name
#define LEGACY(name) SAME(sfftw_)name
#else
#define C(name) SAME(fftw_)name
#define LEGACY(name) SAME(dfftw_)name
#endif
