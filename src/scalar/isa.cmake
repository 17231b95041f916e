set(processors ".*")
set(flags "${SYMFFT_FLAGS_scalar}") # none, unless CI sets them
