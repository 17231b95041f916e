/* Once a plugin with static drop-ins is unloaded, nothing calls into it: neither a thread that used
 * it and now ends, nor a fork. */
#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

#include "child.h"
#include "support/test.h"

/* This thread outlives the plugin. */
static void *load_use_and_unload(void *result)
{
    void *plugin = dlopen(PLUGIN, RTLD_NOW);
    if (plugin) {
        double (*transform)(void);
        *(void **)&transform = dlsym(plugin, "plugin_transform");
        *(double *)result = transform();
        dlclose(plugin);
    }
    return NULL;
}

static void do_nothing(const void *argument) { (void)argument; }

static void the_host_goes_on(void **state)
{
    (void)state;
    double result = 0;
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, load_use_and_unload, &result), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_near(result, 7, 1e-14);
    assert_child(do_nothing, NULL, STDERR_FILENO, "", false);
    if (dlopen(PLUGIN, RTLD_NOW | RTLD_NOLOAD))
        skip(); /* this system never unloads it */
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_host_goes_on)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
