/* MATH77's error procedure, as far as STCST and DTCST use it. */
#ifndef SYMFFT_COMPAT_TCST_ERRORS_H
#define SYMFFT_COMPAT_TCST_ERRORS_H

enum error_level { LEVEL_WARNING = 1, LEVEL_ERROR = 2 };

/** MATH77's own numbers, and one more. */
enum error_number {
    ERROR_ND = 1,
    ERROR_MODE = 2,
    ERROR_TCS = 3,
    ERROR_TABLE = 3,
    ERROR_M = 4,
    ERROR_RESOURCES = 5
};

/** With v = level + the delta given to ERMSET: print a message on standard output if v >= -1, and
 *  end the program with a failing status if v >= 2. */
__attribute__((format(printf, 4, 5))) void symfft_tcst_report(const char *routine,
                                                              enum error_level level,
                                                              enum error_number number,
                                                              const char *format, ...);

#endif
