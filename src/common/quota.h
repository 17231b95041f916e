/* How many cores' worth of time a container allows. */
#ifndef SYMFFT_COMMON_QUOTA_H
#define SYMFFT_COMMON_QUOTA_H

/** The least quota of this process's control group and of those above it, rounded up; INT_MAX if
 *  there is none. `root` comes before the paths in /proc and /sys, and is "" outside tests. */
int symfft_read_quota(const char *root);

#endif
