/* Plays SLEEF 3.6 and later, which Debian 12 does not have, in the stage sleef_archive of CI. */
#ifndef TESTS_PACKAGING_SLEEF_H
#define TESTS_PACKAGING_SLEEF_H

typedef struct {
    double x, y;
} Sleef_double2, Sleef_double_2;

/* The sine and cosine of pi times the argument. The second entry point dispatches. */
Sleef_double_2 Sleef_sincospid1_u05purec(double half_turns);
Sleef_double2 Sleef_sincospi_u05(double half_turns);

#endif
