/* Loads each plugin in a scope of its own, as Python does, and then runs them all twice. */
#include <dlfcn.h>
#include <stdio.h>

int main(int argc, char **argv) {
    for (int round = 0; round < 3; round++) {
        for (int k = 1; k < argc; k++) {
            void *plugin = dlopen(argv[k], RTLD_NOW | RTLD_LOCAL);
            if (!plugin) return fprintf(stderr, "%s\n", dlerror()), 1;
            int (*run)(void);
            *(void **)&run = dlsym(plugin, "run");
            if (round > 0 && run()) return fprintf(stderr, "%s failed\n", argv[k]), 1;
        }
    }
    return 0;
}
