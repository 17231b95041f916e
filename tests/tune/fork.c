/* A child that is forked while another thread plans. The linker reroutes the search for a profile,
 * which runs under the profile's lock, so that the fork falls within it. */
#include <pthread.h>
#include <semaphore.h>
#include <sys/wait.h>
#include <unistd.h>

#include "profile/file.h"
#include "support/test.h"

typedef bool search(char path[PROFILE_PATH_SIZE], char message[PROFILE_MESSAGE_SIZE]);
extern search real_search __asm__("__real_symfft_profile_find");
extern search slow_search __asm__("__wrap_symfft_profile_find");

static sem_t searching;

/* It cannot wait for the fork, which may rightly be waiting for it. */
bool slow_search(char path[PROFILE_PATH_SIZE], char message[PROFILE_MESSAGE_SIZE])
{
    sem_post(&searching);
    usleep(300000);
    return real_search(path, message);
}

static bool transforms(void)
{
    const symfft_axis axis = {SYMFFT_RFFT, 4, 1, 0};
    double x[] = {1, 2, 3, 4};
    symfft_plan *plan = NULL;
    const bool done = symfft_plan_create(&plan, SYMFFT_F64, 1, &axis, NULL) == SYMFFT_OK &&
                      symfft_forward_f64(plan, x, x) == SYMFFT_OK;
    symfft_plan_destroy(plan);
    return done && x[0] == 10;
}

static sem_t forked;

/* Stays idle until the fork is over: a sanitizer's allocator is not safe across one. */
static void *load_the_profile(void *unused)
{
    symfft_profile_describe(NULL, 0);
    sem_wait(&forked);
    return unused;
}

static void the_child_and_the_parent_go_on_planning(void **state)
{
    (void)state;
    pthread_t thread;
    assert_true(sem_init(&searching, 0, 0) == 0 && sem_init(&forked, 0, 0) == 0);
    assert_int_equal(pthread_create(&thread, NULL, load_the_profile, NULL), 0);
    assert_int_equal(sem_wait(&searching), 0);
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        _exit(!transforms());
    }
    int status = -1;
    assert_true(sem_post(&forked) == 0 && pthread_join(thread, NULL) == 0);
    assert_true(child > 0 && waitpid(child, &status, 0) == child);
    assert_int_equal(status, 0);
    assert_true(transforms());
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_child_and_the_parent_go_on_planning)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
