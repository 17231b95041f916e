/* Every time that the tool measures comes from these two clocks. */
#ifndef TUNE_MACHINE_CLOCK_H
#define TUNE_MACHINE_CLOCK_H

/** Real time, for deadlines. */
double clock_seconds(void);

/** For timings: where the system allows, this stops while other programs have the processor. */
double clock_busy_seconds(void);

#endif
