/* Rare symbols first: a selection rule in plain C, against the header alone.
 *
 * A search tends to dwell on the few symbols that breed fastest. This plugin counts how often each
 * symbol has occurred in given clauses, and keeps a queue in which a clause is the earlier, the
 * less often its rarest symbol had been given when the clause was kept. Every nth given clause
 * comes from that queue (--param every=N, 3 by default); the built-in rule chooses the others.
 *
 *     cc -O2 -shared -fPIC -I foreign plugins/novelty/novelty.c -o novelty.so
 */

#include <stdlib.h>
#include <string.h>

#include "lontra.h"

/* Symbols are numbered consecutively, so they share a counter only when there are more. */
enum { COUNTERS = 4096 };

/* Only this many levels of a term are looked at, so that no term can exhaust the stack. */
enum { MAX_DEPTH = 64 };

typedef struct {
    uint64_t every;
    uint32_t given[COUNTERS];
} novelty;

static const lontra_api *api;

static lontra_status create(lontra_call *call, void **state) {
    const char *text = api->param(call, "every");
    char *end = NULL;
    long every = text ? strtol(text, &end, 10) : 3;
    if (every < 1 || (end && *end)) {
        return api->fail(call, "the parameter `every` must be a positive integer");
    }
    novelty *self = calloc(1, sizeof *self);
    if (!self) {
        return api->fail(call, "out of memory");
    }
    self->every = (uint64_t)every;
    *state = self;
    api->declare_queue(call, "novelty");
    return LONTRA_OK;
}

static lontra_status copy(void *state, lontra_call *call, void **result) {
    *result = malloc(sizeof(novelty));
    if (!*result) {
        return api->fail(call, "out of memory");
    }
    memcpy(*result, state, sizeof(novelty));
    return LONTRA_OK;
}

/* Adds `step` to the counter of each symbol of the term, and returns the least of them. */
static uint32_t visit(novelty *self, lontra_call *call, const lontra_term *term, uint32_t step,
                      int depth) {
    lontra_symbol symbol = api->term_symbol(call, term);
    if (!symbol || depth == MAX_DEPTH) {
        return UINT32_MAX;
    }
    uint32_t least = self->given[symbol % COUNTERS] += step;
    const lontra_term *argument;
    for (size_t index = 0; (argument = api->term_argument(call, term, index)); index++) {
        uint32_t count = visit(self, call, argument, step, depth + 1);
        least = count < least ? count : least;
    }
    return least;
}

static uint32_t visit_clause(novelty *self, lontra_call *call, const lontra_clause *clause,
                             uint32_t step) {
    uint32_t least = UINT32_MAX;
    const lontra_term *atom;
    for (size_t index = 0; (atom = api->clause_literal(call, clause, index, NULL)); index++) {
        uint32_t count = visit(self, call, atom, step, 0);
        least = count < least ? count : least;
    }
    return least;
}

static lontra_status on_given(void *state, lontra_call *call, const lontra_clause *clause) {
    visit_clause(state, call, clause, 1);
    return LONTRA_OK;
}

static lontra_status key(void *state, lontra_call *call, uint32_t queue,
                         const lontra_clause *clause, double *result) {
    (void)queue;
    /* The size breaks ties: its share is always below 1. */
    double size = (double)api->clause_measure(call, clause, LONTRA_SIZE);
    *result = visit_clause(state, call, clause, 0) + size / (size + 1);
    return LONTRA_OK;
}

static lontra_status choose(void *state, lontra_call *call, lontra_id *given) {
    const novelty *self = state;
    if (api->statistic(call, "given") % self->every == 0) {
        *given = api->sos_best(call, "novelty");
    }
    return LONTRA_OK;
}

LONTRA_EXPORT const lontra_plugin *lontra_plugin_entry(const lontra_api *host) {
    static const lontra_plugin plugin = {
        LONTRA_PLUGIN_HEAD, .create = create, .copy = copy,         .destroy = free,
        .key = key,         .select = choose, .on_given = on_given,
    };
    api = host;
    return &plugin;
}
