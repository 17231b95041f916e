#ifndef SYMFFT_COMMON_DIRECTION_H
#define SYMFFT_COMMON_DIRECTION_H

/** FORWARD analyses samples into frequencies; BACKWARD synthesises samples from them. */
enum direction { FORWARD, BACKWARD };

#endif
