/* Calls each function and fills each hook that versions 2 and 3 of the interface have added. */

#include <stdio.h>
#include <string.h>

#include "lontra.h"

static const lontra_api *api;
static unsigned in_goal, kept, unified;

static lontra_status keep_axiom(void *state, lontra_call *call, size_t index, bool *keep) {
    (void)state;
    const char *role, *text, *name = api->statement(call, index, &role, &text);
    lontra_symbol symbols[8];
    size_t arity, count = api->statement_symbols(call, index, symbols, 8);
    for (size_t at = 0; at < count && at < 8; at++)
        if (strcmp(api->symbol_name(call, symbols[at], &arity), "idle") == 0) *keep = false;
    char line[200];
    snprintf(line, sizeof line, "[\"%s\",\"%s\",%d]", name, role, *keep);
    return api->emit(call, line);
}

static lontra_status symbol_rank(void *state, lontra_call *call, lontra_symbol symbol, double *key) {
    (void)state, (void)symbol;
    in_goal += api->symbol_measure(call, LONTRA_SYMBOL_IN_GOAL) &&
               !api->symbol_measure(call, LONTRA_SYMBOL_IS_SKOLEM);
    *key = (double)-api->symbol_measure(call, LONTRA_SYMBOL_OCCURRENCES);
    return LONTRA_OK;
}

static lontra_status symbol_weight(void *state, lontra_call *call, lontra_symbol symbol,
                                   int64_t *weight) {
    (void)state, (void)symbol;
    if (!api->symbol_measure(call, LONTRA_SYMBOL_IS_PREDICATE)) *weight = 2;
    return LONTRA_OK;
}

static lontra_status make_hints(void *state, lontra_call *call) {
    (void)state;
    return api->add_hint(call, "even(s(s(?x)))");
}

static lontra_status select_literal(void *state, lontra_call *call, const lontra_clause *clause,
                                    int64_t *index) {
    (void)state;
    bool is_positive;
    for (size_t at = 0; api->clause_literal(call, clause, at, &is_positive); at++)
        if (!is_positive && api->literal_is_maximal(call, clause, at)) *index = (int64_t)at;
    return LONTRA_OK;
}

static lontra_status on_kept(void *state, lontra_call *call, const lontra_clause *clause) {
    (void)state;
    bool is_positive;
    const lontra_term *atom = api->clause_literal(call, clause, 0, &is_positive);
    if (!atom) return LONTRA_OK;
    kept++;
    unified += api->term_unify(call, atom, atom, true) && api->term_compare(call, atom, atom) == 0;
    return LONTRA_OK;
}

static lontra_status keep_model(void *state, lontra_call *call, const lontra_model *model,
                                bool *keep) {
    (void)state;
    *keep = api->model_size(call, model) > 2;
    return LONTRA_OK;
}

static lontra_status on_model(void *state, lontra_call *call, const lontra_model *model) {
    (void)state;
    const char *name;
    size_t arity;
    bool is_predicate;
    const uint32_t *values;
    for (size_t at = 0; (values = api->model_table(call, model, at, &name, &arity, &is_predicate)); at++) {
        char line[200];
        snprintf(line, sizeof line, "[\"%s\",%zu,%u,%u]", name, arity, values[0], values[arity]);
        if (is_predicate) return api->emit(call, line);
    }
    return api->fail(call, "there is no predicate");
}

static lontra_status on_end(void *state, lontra_call *call, const char *status) {
    (void)state;
    char line[200];
    bool is_usable;
    snprintf(line, sizeof line, "[\"%s\",\"%s\",%u,%d,%d]", api->problem_name(call), status, in_goal,
             kept > 0 && unified == kept, api->kept(call, 0, &is_usable) != 0);
    return api->emit(call, line);
}

LONTRA_EXPORT const lontra_plugin *lontra_plugin_entry(const lontra_api *host) {
    static const lontra_plugin plugin = {
        LONTRA_PLUGIN_HEAD,         .keep_axiom = keep_axiom,
        .symbol_rank = symbol_rank, .symbol_weight = symbol_weight,
        .make_hints = make_hints,   .select_literal = select_literal,
        .on_kept = on_kept,         .on_end = on_end,
        .keep_model = keep_model,   .on_model = on_model};
    api = host;
    return &plugin;
}
