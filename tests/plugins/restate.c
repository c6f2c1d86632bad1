/* What distinct_vars_factor 2 and pick_given_ratio 4 do. */

#include "lontra.h"

static const lontra_api *api;

static lontra_status weight(void *state, lontra_call *call, const lontra_clause *clause,
                            int32_t *result) {
    (void)state;
    *result = (int32_t)(api->clause_measure(call, clause, LONTRA_WEIGHT) +
                        2 * api->clause_measure(call, clause, LONTRA_VARS));
    return LONTRA_OK;
}

static lontra_status choose(void *state, lontra_call *call, lontra_id *given) {
    (void)state;
    *given = api->statistic(call, "given") % 5 ? api->sos_lightest(call) : api->sos_oldest(call);
    return LONTRA_OK;
}

LONTRA_EXPORT const lontra_plugin *lontra_plugin_entry(const lontra_api *host) {
    static const lontra_plugin plugin = {LONTRA_PLUGIN_HEAD, .weight = weight, .select = choose};
    api = host;
    return &plugin;
}
