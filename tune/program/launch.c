#include "program/launch.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "system.h"

extern char **environ;

bool launch_prepare(char path[RECORD_PATH_SIZE])
{
    char here[RECORD_PATH_SIZE];
    const char *folders[] = {getcwd(here, sizeof here), getenv("TMPDIR"), "/tmp"};
    for (size_t i = 0; i < LENGTH(folders); i++) {
        if (!folders[i] || folders[i][0] != '/')
            continue;
        spell(path, RECORD_PATH_SIZE, "%s/" RECORD_FAMILY "-XXXXXX", folders[i]);
        const int file = mkstemp(path);
        if (file >= 0)
            return (void)close(file), true;
    }
    return complain("cannot make a record in this folder or in /tmp: %s", strerror(errno));
}

/* @return as waitpid() does. Ctrl-C reaches the child by itself, and twice would mean more to mpirun. */
static pid_t wait_for(pid_t child, int *status)
{
    const struct timespec pause = {.tv_nsec = 20000000};
    pid_t ended = 0;
    for (bool told = false; (ended = waitpid(child, status, WNOHANG)) == 0;) {
        if (!told && interruption() && (interruption() != SIGINT || !isatty(STDIN_FILENO)))
            told = kill(child, interruption()) == 0;
        (void)nanosleep(&pause, NULL);
    }
    return ended;
}

bool launch(char *const command[], const char *record)
{
    pid_t child = 0;
    int status = 0;
    (void)fflush(stdout);
    (void)signal(SIGCHLD, SIG_DFL); /* if it were ignored, the child's status would be lost */
    require_memory(setenv("SYMFFT_RECORD", record, 1) == 0);
    const int error = posix_spawnp(&child, command[0], NULL, NULL, command, environ);
    if (error)
        return complain("cannot run %s: %s", command[0], strerror(error));
    if (wait_for(child, &status) < 0)
        return complain("cannot wait for %s: %s", command[0], strerror(errno));
    if (WIFSIGNALED(status))
        return complain("%s was ended by signal %d (%s), so nothing is tuned", command[0],
                        WTERMSIG(status), strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) == 0 ||
           complain("%s failed with exit status %d, so nothing is tuned", command[0],
                    WEXITSTATUS(status));
}
