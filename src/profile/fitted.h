/* A fitted cost model as a profile's named parameters. */
#ifndef SYMFFT_PROFILE_FITTED_H
#define SYMFFT_PROFILE_FITTED_H

#include "profile/table.h"

/** The parameter that every saved model has. */
#define PARAMETER_WEIGHT "weight"

/** How the names of profile/slabs.h begin. Those parameters are no part of a model. */
#define PARAMETER_JOIN "join_"

struct fitted {
    symfft_isa isa;
    symfft_precision precision;
    struct model model;
    /* How far to move from the built-in prices towards these, from 0 to 1. The tuner lowers it
     * until the model chooses no worse than the built-in one, which serves alone at 0. */
    double weight;
    double error; /* of its predicted times, relative and rms; 0 if it is not known */
};

/** The names of the kernels' functions, up to their radix. */
extern const char *const symfft_family_names[FAMILY_COUNT];

/** Call `visit` on each number of `fitted`, with its name in a profile. */
typedef void parameter_visitor(void *context, const char *name, double *value);
void symfft_fitted_visit(struct fitted *fitted, parameter_visitor *visit, void *context);

/** Start from the built-in model, and take each parameter that the profile has.
 *  @return false if it has no model for this instruction set and precision. */
bool symfft_fitted_load(const struct profile *profile, symfft_isa isa, symfft_precision precision,
                        struct fitted *fitted);

/** The model to plan with. */
void symfft_fitted_blend(const struct fitted *fitted, struct model *model);

/** What the parameter's value should have been, or NULL if it will do. */
const char *symfft_parameter_flaw(const struct parameter *parameter);

#endif
