/* The interface between the Lontra theorem prover and its plugins.
 *
 * A plugin is a shared library that exports one function, lontra_plugin_entry. It links against
 * nothing: the host passes its own functions in.
 *
 *     static const lontra_api *api;
 *
 *     static lontra_status weight(void *state, lontra_call *call, const lontra_clause *clause,
 *                                 int32_t *result) {
 *         *result = (int32_t)api->clause_measure(call, clause, LONTRA_SIZE);
 *         return LONTRA_OK;
 *     }
 *
 *     LONTRA_EXPORT const lontra_plugin *lontra_plugin_entry(const lontra_api *host) {
 *         static const lontra_plugin plugin = {LONTRA_PLUGIN_HEAD, .weight = weight};
 *         api = host;
 *         return &plugin;
 *     }
 *
 * The rules:
 *
 * - Each table starts with its version and size, and only ever grows at its end. A host runs
 *   plugins of its own version and of every earlier one, and refuses later ones.
 * - Every handle and string that the host gives out lasts until the hook returns. The host copies
 *   every string that it is given. Neither side frees the other's memory. Strings are UTF-8.
 * - Each search has its own state. Hooks of one state never run at the same time, but may run on
 *   different threads, and those of different states do run at the same time.
 * - Nothing may unwind or longjmp out of a hook.
 * - A host function that is used wrongly records a message, and returns NULL, 0 or LONTRA_ERROR.
 *   The hook then fails, whatever it returns. A NULL handle may be passed on safely.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0
 */

#ifndef LONTRA_H
#define LONTRA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The version of the interface that this header describes. */
#define LONTRA_VERSION 3

#ifdef _WIN32
#define LONTRA_EXPORT __declspec(dllexport)
#else
#define LONTRA_EXPORT __attribute__((visibility("default")))
#endif

/* The first two members of a lontra_plugin. */
#define LONTRA_PLUGIN_HEAD .version = LONTRA_VERSION, .size = sizeof(lontra_plugin)

/* Whether a hook or host function succeeded. */
typedef int32_t lontra_status;
enum { LONTRA_OK = 0, LONTRA_ERROR = 1 };

typedef struct lontra_call lontra_call; /* one call of a hook */
typedef struct lontra_clause lontra_clause;
typedef struct lontra_term lontra_term;
typedef struct lontra_proof lontra_proof;
typedef struct lontra_model lontra_model;

/* The number of a clause, as it is printed. 0 stands for no clause. */
typedef uint32_t lontra_id;

/* A name with an arity. It stays valid for a state and its copies. 0 stands for no symbol. */
typedef uint32_t lontra_symbol;

/* What clause_measure can tell. Tests give 1 or 0. Answer literals count for none of these. */
enum {
    LONTRA_ID = 0,                /* the number; 0 until the clause is kept */
    LONTRA_WEIGHT = 1,            /* the built-in weight, or what an earlier extension made of it */
    LONTRA_LENGTH = 2,            /* literals */
    LONTRA_SIZE = 3,              /* occurrences of symbols and variables */
    LONTRA_DEPTH = 4,             /* the depth of the deepest atom; that of P(a) is 1 */
    LONTRA_VARS = 5,              /* different variables */
    LONTRA_VAR_OCCURRENCES = 6,   /* occurrences of variables */
    LONTRA_POSITIVE_LITERALS = 7,
    LONTRA_NEGATIVE_LITERALS = 8,
    LONTRA_LEVEL = 9,             /* the longest chain of inferences from the input */
    LONTRA_IS_POSITIVE = 10,
    LONTRA_IS_NEGATIVE = 11,
    LONTRA_IS_HORN = 12,
    LONTRA_IS_UNIT = 13,
    LONTRA_IS_GROUND = 14,
    LONTRA_HAS_EQUALITY = 15,
    LONTRA_IS_INPUT = 16,
    LONTRA_FROM_GOAL = 17
};

/* What symbol_measure can tell, about the clauses of the goal and of the axioms that were kept. */
enum {
    LONTRA_SYMBOL_OCCURRENCES = 0,
    LONTRA_SYMBOL_IN_GOAL = 1,
    LONTRA_SYMBOL_IS_PREDICATE = 2,
    LONTRA_SYMBOL_IS_SKOLEM = 3
};

/* What term_compare gives if the ordering cannot compare two terms. */
enum { LONTRA_INCOMPARABLE = 2 };

/* The host's functions. */
typedef struct lontra_api {
    uint32_t version;
    uint32_t size;

    /* ---- In any hook ---- */

    /* Records why the hook fails, and returns LONTRA_ERROR. */
    lontra_status (*fail)(lontra_call *call, const char *message);
    /* Writes a line to standard error. */
    void (*print)(lontra_call *call, const char *line);

    /* ---- In create ---- */

    /* The value of --param NAME=VALUE or of a profile's parameter, as text; or NULL. */
    const char *(*param)(lontra_call *call, const char *name);
    /* Declares an evaluable function with a signature such as "int, int -> int". The types are
     * int, float, bool, bits, string and term. Functions are numbered from 0 in this order. */
    lontra_status (*declare_function)(lontra_call *call, const char *name, const char *signature);
    /* Declares a queue. Queues are numbered from 0 in this order. */
    lontra_status (*declare_queue)(lontra_call *call, const char *name);
    /* Says that this state does not want a hook that the table fills, such as "select". */
    lontra_status (*decline)(lontra_call *call, const char *hook);

    /* ---- The search: anywhere but in create and copy ---- */

    /* A counter, such as "given", "generated", "kept" or "sos_size". */
    uint64_t (*statistic)(lontra_call *call, const char *name);
    /* The value of a parameter, or 1 or 0 for a flag. */
    int32_t (*option)(lontra_call *call, const char *name);

    /* ---- The search: anywhere but in create, copy and evaluate ---- */

    /* Changes a parameter or flag when the hook returns. */
    lontra_status (*assign)(lontra_call *call, const char *name, int32_t value);
    /* Ends the search once the present given clause is done. */
    lontra_status (*stop)(lontra_call *call, const char *message);
    /* The clause with this number, even if it was deleted; or NULL. */
    const lontra_clause *(*clause)(lontra_call *call, lontra_id id);
    /* Before the loop: a clause of the problem, from 0, and the name of its list; NULL after the last. */
    const lontra_clause *(*input)(lontra_call *call, size_t index, const char **list);

    /* ---- Sos: in select. Each pick takes logarithmic time at most. ---- */

    size_t (*sos_length)(lontra_call *call);
    bool (*sos_contains)(lontra_call *call, lontra_id id);
    lontra_id (*sos_oldest)(lontra_call *call);
    lontra_id (*sos_newest)(lontra_call *call);
    lontra_id (*sos_lightest)(lontra_call *call);
    /* The clause with the least key in a queue; the oldest among equals. */
    lontra_id (*sos_best)(lontra_call *call, const char *queue);
    /* The clauses by age, from 0; 0 after the last. */
    lontra_id (*sos_nth)(lontra_call *call, size_t index);

    /* ---- Clauses ---- */

    int64_t (*clause_measure)(lontra_call *call, const lontra_clause *clause, uint32_t measure);
    /* The occurrences of a symbol. */
    size_t (*clause_count)(lontra_call *call, const lontra_clause *clause, lontra_symbol symbol);
    /* The atom and the sign of a literal, from 0; NULL after the last. */
    const lontra_term *(*clause_literal)(lontra_call *call, const lontra_clause *clause,
                                         size_t index, bool *positive);
    /* The number of a parent, from 0; 0 after the last. */
    lontra_id (*clause_parent)(lontra_call *call, const lontra_clause *clause, size_t index);
    /* "input", "hyper", "para_into" and so on. */
    const char *(*clause_rule)(lontra_call *call, const lontra_clause *clause);
    /* The label, or NULL. */
    const char *(*clause_label)(lontra_call *call, const lontra_clause *clause);
    /* The literals as they print. */
    const char *(*clause_text)(lontra_call *call, const lontra_clause *clause);
    /* Whether a clause such as "-P(?x) | Q(?x)" subsumes this one. In any pattern, ?x is a
     * variable whatever the style of variables in the problem. */
    bool (*clause_matches)(lontra_call *call, const lontra_clause *clause, const char *pattern);
    /* Whether an atom or subterm is an instance of a term such as "f(?x,?x)"; or, for a bare name,
     * whether a symbol of that name occurs. */
    bool (*clause_contains)(lontra_call *call, const lontra_clause *clause, const char *pattern);

    /* ---- Reading terms ---- */

    /* The symbol with this name and arity. */
    lontra_symbol (*symbol)(lontra_call *call, const char *name, size_t arity);
    /* The symbol at the root; 0 for a variable. */
    lontra_symbol (*term_symbol)(lontra_call *call, const lontra_term *term);
    /* The name at the root, with its quotation marks if it has any; NULL for a variable. */
    const char *(*term_name)(lontra_call *call, const lontra_term *term);
    /* The number of a variable; -1 for any other term. */
    int64_t (*term_variable)(lontra_call *call, const lontra_term *term);
    /* The occurrences of symbols and variables. */
    size_t (*term_size)(lontra_call *call, const lontra_term *term);
    /* An argument, from 0; NULL after the last. */
    const lontra_term *(*term_argument)(lontra_call *call, const lontra_term *term, size_t index);
    bool (*term_equals)(lontra_call *call, const lontra_term *left, const lontra_term *right);
    /* Whether the term is an instance of a term such as "f(?x,?x)". */
    bool (*term_matches)(lontra_call *call, const lontra_term *term, const char *pattern);
    /* The term as it prints. */
    const char *(*term_text)(lontra_call *call, const lontra_term *term);

    /* Each tells whether the term has the type, and if so stores its value. */
    bool (*as_int)(lontra_call *call, const lontra_term *term, int64_t *value);
    bool (*as_float)(lontra_call *call, const lontra_term *term, double *value);
    bool (*as_bool)(lontra_call *call, const lontra_term *term, bool *value);
    bool (*as_bits)(lontra_call *call, const lontra_term *term, uint64_t *value);
    /* The name of a constant without its quotation marks; NULL for any other term. */
    const char *(*as_string)(lontra_call *call, const lontra_term *term);

    /* ---- Making terms ---- */

    const lontra_term *(*make_int)(lontra_call *call, int64_t value);
    /* In evaluate only. NULL, and no failure, if the value is not finite. */
    const lontra_term *(*make_float)(lontra_call *call, double value);
    const lontra_term *(*make_bool)(lontra_call *call, bool value);
    /* In evaluate only. */
    const lontra_term *(*make_bits)(lontra_call *call, uint64_t value);
    /* The text in quotation marks. */
    const lontra_term *(*make_string)(lontra_call *call, const char *text);
    /* name(arguments...); a constant if count is 0. */
    const lontra_term *(*make_term)(lontra_call *call, const char *name,
                                    const lontra_term *const *arguments, size_t count);
    /* [elements...] */
    const lontra_term *(*make_list)(lontra_call *call, const lontra_term *const *elements,
                                    size_t count);

    /* ---- Proofs ---- */

    /* The number of a clause of the proof, from 0, in rising order; 0 after the last. */
    lontra_id (*proof_step)(lontra_call *call, const lontra_proof *proof, size_t index);
    /* The length and the level, as they are printed. */
    int64_t (*proof_length)(lontra_call *call, const lontra_proof *proof);
    int64_t (*proof_level)(lontra_call *call, const lontra_proof *proof);

    /* ---- Finite models: since version 2 ---- */

    /* The number of elements, which are 0 to size - 1. */
    size_t (*model_size)(lontra_call *call, const lontra_model *model);
    /* The entries of a table, from 0, and what it is a table of; NULL after the last. There are size
     * to the power arity entries, the last argument varies fastest, and a predicate's are 0 and 1. */
    const uint32_t *(*model_table)(lontra_call *call, const lontra_model *model, size_t index,
                                   const char **name, size_t *arity, bool *is_predicate);

    /* ---- Around the loop: since version 3 ---- */

    /* Writes a JSON value as one line to the file of --emit. */
    lontra_status (*emit)(lontra_call *call, const char *json);
    /* From init on: the name of the problem. */
    const char *(*problem_name)(lontra_call *call);
    /* From init on: the name of a statement, from 0, with its role and its text; NULL after the last. */
    const char *(*statement)(lontra_call *call, size_t index, const char **role, const char **text);
    /* Stores up to `room` of the different symbols of a statement, and returns how many it has. */
    size_t (*statement_symbols)(lontra_call *call, size_t index, lontra_symbol *symbols,
                                size_t room);
    /* The name and the arity of a symbol. */
    const char *(*symbol_name)(lontra_call *call, lontra_symbol symbol, size_t *arity);
    /* In symbol_rank and symbol_weight: a measure of the symbol that the hook is asked about. */
    int64_t (*symbol_measure)(lontra_call *call, uint32_t measure);
    /* In make_hints: adds a hint, such as "f(?x,e) = ?x". */
    lontra_status (*add_hint)(lontra_call *call, const char *clause);
    /* Whether no other literal of the clause is greater than this one, from 0. */
    bool (*literal_is_maximal)(lontra_call *call, const lontra_clause *clause, size_t index);
    /* 1, 0 or -1 as the left term is greater, equal or less in the ordering of the search; or
     * LONTRA_INCOMPARABLE. */
    int32_t (*term_compare)(lontra_call *call, const lontra_term *left, const lontra_term *right);
    /* The most general common instance, or NULL. Terms of different clauses should be `apart`. */
    const lontra_term *(*term_unify)(lontra_call *call, const lontra_term *left,
                                     const lontra_term *right, bool apart);
    /* In on_end: the clauses that are left, from 0, first usable and then sos; 0 after the last. */
    lontra_id (*kept)(lontra_call *call, size_t index, bool *is_usable);
} lontra_api;

/* The plugin's hooks. Any may be NULL. */
typedef struct lontra_plugin {
    uint32_t version;
    uint32_t size;

    /* Makes the state for one search, reads parameters and declares functions and queues.
     * If it fails, it frees what it made. */
    lontra_status (*create)(lontra_call *call, void **state);
    /* Copies the state for a copy of the search, as in case splitting. Required if the state is
     * not NULL. Of the host's functions it may use only fail and print. */
    lontra_status (*copy)(void *state, lontra_call *call, void **copy);
    /* Frees a state that create or copy made. */
    void (*destroy)(void *state);

    /* Called once, when the problem has been read. */
    lontra_status (*init)(void *state, lontra_call *call);
    /* Computes a declared function. The arguments have the declared types. Leave *result NULL to
     * leave the term as it is. */
    lontra_status (*evaluate)(void *state, lontra_call *call, uint32_t function,
                              const lontra_term *const *arguments, size_t count,
                              const lontra_term **result);
    /* The weight for choosing the given clause; asked once, when the clause enters sos. */
    lontra_status (*weight)(void *state, lontra_call *call, const lontra_clause *clause,
                            int32_t *weight);
    /* The weight that is compared with max_weight. */
    lontra_status (*purge_weight)(void *state, lontra_call *call, const lontra_clause *clause,
                                  int32_t *weight);
    /* Whether to keep a derived clause that passed every built-in test. */
    lontra_status (*keep)(void *state, lontra_call *call, const lontra_clause *clause, bool *keep);
    /* The key in a declared queue of a clause that enters sos. */
    lontra_status (*key)(void *state, lontra_call *call, uint32_t queue,
                         const lontra_clause *clause, double *key);
    /* Chooses the given clause. Leave *given 0 to leave the choice to others. */
    lontra_status (*select)(void *state, lontra_call *call, lontra_id *given);
    /* Called for each given clause, before its inferences. */
    lontra_status (*on_given)(void *state, lontra_call *call, const lontra_clause *clause);
    /* Called for each proof. */
    lontra_status (*on_proof)(void *state, lontra_call *call, const lontra_proof *proof);

    /* ---- Since version 2 ---- */

    /* Whether a finite model counts. Up to isomorphism it is asked about one model of each class. */
    lontra_status (*keep_model)(void *state, lontra_call *call, const lontra_model *model,
                                bool *keep);
    /* Called for each finite model that counts. */
    lontra_status (*on_model)(void *state, lontra_call *call, const lontra_model *model);

    /* ---- Since version 3. A result that is left unchanged leaves the choice to others. ---- */

    /* Whether the statement with this index takes part. Goals are not asked about. A search that
     * lacks an axiom never claims that there is a model. */
    lontra_status (*keep_axiom)(void *state, lontra_call *call, size_t statement, bool *keep);
    /* The key of a symbol in the precedence: a greater key makes a greater symbol. */
    lontra_status (*symbol_rank)(void *state, lontra_call *call, lontra_symbol symbol, double *key);
    /* The weight of a symbol in the Knuth-Bendix ordering. It must be admissible. */
    lontra_status (*symbol_weight)(void *state, lontra_call *call, lontra_symbol symbol,
                                   int64_t *weight);
    /* Supplies hints through add_hint. */
    lontra_status (*make_hints)(void *state, lontra_call *call);
    /* The negative literal, from 0, that the ordered rules work on. */
    lontra_status (*select_literal)(void *state, lontra_call *call, const lontra_clause *clause,
                                    int64_t *index);
    /* Called for each clause that is kept. */
    lontra_status (*on_kept)(void *state, lontra_call *call, const lontra_clause *clause);
    /* Called once at the end, with the SZS status. */
    lontra_status (*on_end)(void *state, lontra_call *call, const char *status);
} lontra_plugin;

/* The one function that a plugin exports. Both tables last as long as the process. It may be
 * called more than once, always with the same table, and must not call the host's functions. */
LONTRA_EXPORT const lontra_plugin *lontra_plugin_entry(const lontra_api *api);

#ifdef __cplusplus
}
#endif

#endif
