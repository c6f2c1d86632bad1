/* A plugin for Lontra. Build it and run it with
 *
 *     cc -O2 -shared -fPIC {name}.c -o {library}
 *     lontra --plugin {library} problem.in
 *
 * lontra.h documents all that a plugin can do. Every hook is optional.
 */

#include "lontra.h"

static const lontra_api *api;

/* A new evaluable function: $SQUARE(7) rewrites to 49. */
static lontra_status create(lontra_call *call, void **state) {
    *state = NULL;
    return api->declare_function(call, "$SQUARE", "int -> int");
}

static lontra_status evaluate(void *state, lontra_call *call, uint32_t function,
                              const lontra_term *const *arguments, size_t count,
                              const lontra_term **result) {
    (void)state, (void)function, (void)count;
    int64_t n;
    /* With no result, the term stays as it is. */
    if (api->as_int(call, arguments[0], &n) && n >= -INT32_MAX && n <= INT32_MAX) {
        *result = api->make_int(call, n * n);
    }
    return LONTRA_OK;
}

/* The weight for choosing the given clause: the built-in one, plus 1 for each variable. */
static lontra_status weight(void *state, lontra_call *call, const lontra_clause *clause,
                            int32_t *result) {
    (void)state;
    int64_t sum = api->clause_measure(call, clause, LONTRA_WEIGHT) +
                  api->clause_measure(call, clause, LONTRA_VARS);
    *result = sum < INT32_MAX ? (int32_t)sum : INT32_MAX;
    return LONTRA_OK;
}

LONTRA_EXPORT const lontra_plugin *lontra_plugin_entry(const lontra_api *host) {
    static const lontra_plugin plugin = {
        LONTRA_PLUGIN_HEAD,
        .create = create,
        .evaluate = evaluate,
        .weight = weight,
    };
    api = host;
    return &plugin;
}
