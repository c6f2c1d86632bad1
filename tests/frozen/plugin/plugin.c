/* Written for version 1 of the interface, of which lontra.h here is a copy. It fills every hook and
 * calls every function of the host. Every later release must run it, and print plugin.expected.
 * Never edit any of the three. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "lontra.h"

typedef struct {
    int step;
} counter;

static const lontra_api *api;

static void say(lontra_call *call, const char *format, ...) {
    char line[400] = "> ";
    va_list values;
    va_start(values, format);
    vsnprintf(line + 2, sizeof line - 2, format, values);
    va_end(values);
    api->print(call, line);
}

static lontra_status copy(void *state, lontra_call *call, void **result) {
    if (!(*result = malloc(sizeof(counter)))) {
        return api->fail(call, "out of memory");
    }
    *(counter *)*result = *(counter *)state;
    return LONTRA_OK;
}

static lontra_status create(lontra_call *call, void **state) {
    const char *step = api->param(call, "step");
    if (!step) {
        return api->fail(call, "no step");
    }
    api->declare_function(call, "$NEXT", "int -> int");
    api->declare_function(call, "$SHOW", "float, bool, bits, string, term -> term");
    api->declare_queue(call, "large");
    if (api->param(call, "silent")) {
        api->decline(call, "on_given");
    }
    return copy(&(counter){atoi(step)}, call, state);
}

static lontra_status init(void *state, lontra_call *call) {
    (void)state;
    const char *list;
    const lontra_clause *clause;
    for (size_t index = 0; (clause = api->input(call, index, &list)); index++) {
        if (api->clause_label(call, clause)) {
            say(call, "%s in %s", api->clause_label(call, clause), list);
        }
    }
    return api->assign(call, "max_weight", api->option(call, "max_weight") - 1);
}

static const lontra_term *show(lontra_call *call, const lontra_term *const *arguments) {
    double number = 0;
    bool truth = false;
    uint64_t bits = 0;
    api->as_float(call, arguments[0], &number);
    api->as_bool(call, arguments[1], &truth);
    api->as_bits(call, arguments[2], &bits);
    const lontra_term *term = arguments[4], *last = api->term_argument(call, term, 1);
    say(call, "term %s %s %zu %d %d %d %d", api->term_text(call, term), api->term_name(call, term),
        api->term_size(call, term), (int)api->term_variable(call, last),
        api->term_symbol(call, term) == api->symbol(call, "f", 2), api->term_equals(call, term, last),
        api->term_matches(call, term, "f(a,y)"));
    const lontra_term *parts[] = {
        api->make_float(call, 2 * number),
        api->make_bool(call, !truth),
        api->make_bits(call, bits),
        api->make_string(call, api->as_string(call, arguments[3])),
        api->make_list(call, &last, 1),
    };
    return api->make_term(call, "all", parts, 5);
}

static lontra_status evaluate(void *state, lontra_call *call, uint32_t function,
                              const lontra_term *const *arguments, size_t count,
                              const lontra_term **result) {
    int64_t n;
    if (function == 1 && count == 5) {
        *result = show(call, arguments);
    } else if (api->as_int(call, arguments[0], &n)) {
        *result = api->make_int(call, n + ((counter *)state)->step);
    }
    return LONTRA_OK;
}

static lontra_status weight(void *state, lontra_call *call, const lontra_clause *clause,
                            int32_t *result) {
    (void)state;
    *result = (int32_t)(api->clause_measure(call, clause, LONTRA_WEIGHT) +
                        api->clause_count(call, clause, api->symbol(call, "n", 1)));
    return LONTRA_OK;
}

static lontra_status purge_weight(void *state, lontra_call *call, const lontra_clause *clause,
                                  int32_t *result) {
    (void)state;
    *result = api->clause_contains(call, clause, "heavy(x)") ? 99 : 0;
    return LONTRA_OK;
}

static lontra_status keep(void *state, lontra_call *call, const lontra_clause *clause, bool *result) {
    (void)state;
    *result = !api->clause_matches(call, clause, "odd(x)");
    return LONTRA_OK;
}

static lontra_status key(void *state, lontra_call *call, uint32_t queue, const lontra_clause *clause,
                         double *result) {
    (void)state, (void)queue;
    *result = -(double)api->clause_measure(call, clause, LONTRA_SIZE);
    return LONTRA_OK;
}

static lontra_status choose(void *state, lontra_call *call, lontra_id *given) {
    (void)state;
    *given = api->sos_best(call, "large");
    say(call, "sos %d %zu %u %u %u %u %d", (int)api->statistic(call, "given"), api->sos_length(call),
        api->sos_oldest(call), api->sos_newest(call), api->sos_lightest(call), api->sos_nth(call, 1),
        api->sos_contains(call, *given));
    return LONTRA_OK;
}

static lontra_status on_given(void *state, lontra_call *call, const lontra_clause *clause) {
    (void)state;
    char measures[200];
    int length = 0;
    for (uint32_t measure = LONTRA_ID; measure <= LONTRA_FROM_GOAL; measure++) {
        length += sprintf(measures + length, " %d", (int)api->clause_measure(call, clause, measure));
    }
    bool positive = false;
    const char *name = api->term_name(call, api->clause_literal(call, clause, 0, &positive));
    say(call, "given %s %s %d %s %u:%s", api->clause_text(call, clause), name, positive,
        api->clause_rule(call, clause), api->clause_parent(call, clause, 0), measures);
    return LONTRA_OK;
}

static lontra_status on_proof(void *state, lontra_call *call, const lontra_proof *proof) {
    (void)state;
    say(call, "proof %d %d %s", (int)api->proof_length(call, proof), (int)api->proof_level(call, proof),
        api->clause_text(call, api->clause(call, api->proof_step(call, proof, 1))));
    return api->stop(call, "done");
}

LONTRA_EXPORT const lontra_plugin *lontra_plugin_entry(const lontra_api *host) {
    static const lontra_plugin plugin = {
        LONTRA_VERSION, sizeof(lontra_plugin),
        create, copy, free, init, evaluate, weight, purge_weight, keep, key, choose, on_given, on_proof,
    };
    api = host;
    return &plugin;
}
