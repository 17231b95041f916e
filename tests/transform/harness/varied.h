/* A few setups that between them reach each part of the engine that keeps tables or scratch. */
#ifndef TESTS_TRANSFORM_HARNESS_VARIED_H
#define TESTS_TRANSFORM_HARNESS_VARIED_H

#include "transform/harness/setup.h"

enum { VARIED_SETUP_COUNT = 18 };

/** Their strides are positive, and no array spans more than twice its elements. */
extern const struct setup VARIED_SETUPS[VARIED_SETUP_COUNT];

#endif
