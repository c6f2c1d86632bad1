// Written for Lontra 0.1. Every later release must run it, and print script.expected. Never edit it.

import "number-theory" as numbers;

const STEP = param("step", 0);

evaluable("$NEXT", "int -> int", |n| n + numbers::gcd(STEP, 7));
evaluable("$SHOW", "float, bool, bits, string, term -> term", show);
fn show(number, truth, bits, text, t) {
    term("all", [2 * number, !truth, bits, text.len(), term("g(y,x)", t.bindings("f(x,y)"))])
}

queue("large", size_key);
fn size_key(clause) { -clause.size }

fn init(problem) {
    print(`> goals ${problem.goals} ${problem.goals[0].label} of ${problem.clauses.len()}`);
    seed(7);
    #{ kept: 0, draw: random(1000) }
}

fn weight(clause) { clause.weight + 3 * clause.vars }
fn purge_weight(clause) { if clause.contains("heavy") { 99 } else { clause.weight } }

fn keep(clause) {
    let wanted = !clause.matches("odd(x)");
    if wanted { this.kept += 1 }
    wanted
}

fn select(sos) {
    if sos.given == 0 { sos.oldest() } else if sos.len > 1 { sos.best("large") }
}

fn on_given(clause) {
    let facts = [clause.id, clause.weight, clause.depth, clause.level, clause.rule, clause.parents];
    print(`> given ${clause} ${facts} ${clause.is_horn} ${clause.from_goal} ${clause.literals[0].name}`);
    assign("max_weight", option("max_weight") - 1);
}

fn on_proof(proof) {
    print(`> proof ${proof.length} ${proof.level} ${proof.answers} ${proof.steps.map(|step| step.id)}`);
    print(`> ${this} ${statistics().given} ${option("max_weight")}`);
    stop("done");
}
