/* cmocka, after the headers that it needs, and the assertions that most tests want. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <symfft.h>

#ifdef __clang_analyzer__
/* A failed assertion leaves by longjmp, which cmocka 1.1.5 does not declare. */
#include <stdlib.h>
#undef fail
#undef assert_true
#undef assert_non_null
#define fail() abort()
#define assert_true(condition) ((condition) ? (void)0 : abort())
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#endif

#define COUNT(array) (sizeof(array) / sizeof *(array))

/** Fail, with the library's own explanation, unless `call` returns `expected`. */
#define assert_status(call, expected)                                                              \
    do {                                                                                           \
        const symfft_status status_ = (call);                                                      \
        if (status_ != (expected))                                                                 \
            fail_msg("%s: \"%s\" instead of \"%s\" (last error: %s)", #call,                       \
                     symfft_status_message(status_), symfft_status_message(expected),              \
                     symfft_last_error());                                                         \
    } while (0)

#define assert_ok(call) assert_status(call, SYMFFT_OK)

/** Fail unless |actual - expected| <= tolerance. NaN always fails. */
#define assert_near(actual, expected, tolerance)                                                   \
    do {                                                                                           \
        const long double actual_ = (actual), expected_ = (expected), tolerance_ = (tolerance);    \
        if (!(actual_ - expected_ <= tolerance_ && expected_ - actual_ <= tolerance_))             \
            fail_msg("%s is %.17Lg, not %.17Lg within %.3Lg", #actual, actual_, expected_,         \
                     tolerance_);                                                                  \
    } while (0)

#endif
