/* Profiles in the file system. */
#ifndef SYMFFT_PROFILE_FILE_H
#define SYMFFT_PROFILE_FILE_H

#include "profile/table.h"

enum { PROFILE_PATH_SIZE = 4096, PROFILE_MESSAGE_SIZE = PROFILE_PATH_SIZE + PROFILE_REASON_SIZE };

/** The file that `name` stands for: itself, or this CPU's file in it if it is a folder.
 *  @return false if that is too long. */
bool symfft_profile_path(const char *name, char path[PROFILE_PATH_SIZE]);

/** This CPU's file in the user's configuration folder. @return false if there is no such folder. */
bool symfft_profile_user_path(char path[PROFILE_PATH_SIZE]);

/** The value of SYMFFT_PROFILE; NULL if it is unset or empty. */
const char *symfft_profile_variable(void);

/** The file that programs should read: the first that they can, or else the first that exists, so
 *  that reading it gives the reason. @return false, and why in `message`, if there is none. */
bool symfft_profile_find(char path[PROFILE_PATH_SIZE], char message[PROFILE_MESSAGE_SIZE]);

/** Fill `*profile`, or leave it empty and put file, line and cause in `message`. The second also
 *  refuses a profile of another CPU. */
symfft_status symfft_profile_read(const char *path, struct profile *profile,
                                  char message[PROFILE_MESSAGE_SIZE]);
symfft_status symfft_profile_read_native(const char *path, struct profile *profile,
                                         char message[PROFILE_MESSAGE_SIZE]);

/** Count the timings whose choices have flaws, and name the first one's in `message`. */
size_t symfft_profile_flaws(const struct profile *profile, char message[PROFILE_REASON_SIZE]);

#endif
