#include "sleef.h"

#include <math.h>
#include <signal.h>

/* Taking the address of global data keeps code that is not position-independent out of a shared
 * library. */
const double Sleef_pi = 3.14159265358979323846;

Sleef_double_2 Sleef_sincospid1_u05purec(double half_turns)
{
    const double *volatile pi = &Sleef_pi;
    return (Sleef_double_2){sin(*pi * half_turns), cos(*pi * half_turns)};
}

/* signal() puts a handler back without its flags and its mask. */
Sleef_double2 Sleef_sincospi_u05(double half_turns)
{
    (void)signal(SIGILL, signal(SIGILL, SIG_IGN));
    return Sleef_sincospid1_u05purec(half_turns);
}
