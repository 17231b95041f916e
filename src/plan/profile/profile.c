#include "plan/profile/profile.h"

bool symfft_profile_choice(const struct problem *problem, symfft_isa cap, struct choice *choice)
{
    (void)problem, (void)cap, (void)choice;
    return false;
}

bool symfft_profile_model(symfft_isa isa, symfft_precision precision, struct model *model)
{
    (void)isa, (void)precision, (void)model;
    return false;
}
