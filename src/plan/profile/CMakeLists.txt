target_sources(symfft_objects PRIVATE profile.c)
