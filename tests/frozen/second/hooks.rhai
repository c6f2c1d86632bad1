// Fills the hooks around the loop and those of the model finder.

fn init(problem) {
    let goal = problem.conjectures.map(|it| [it.name, it.role, it.is_goal, it.symbols.len()]);
    emit([problem.name, problem.statements.len, problem.axioms.len, goal, problem.given_models.map(|it| it.size)]);
    #{ kept: 0, ranked: [] }
}

fn keep_axiom(axiom) { axiom.name != "junk" }
fn symbol_weight(symbol) { if symbol.arity == 1 && !symbol.is_predicate { 2 } }
fn make_hints(problem) { ["even(s(s(?x)))"] }
fn on_kept(clause) { this.kept += 1 }

fn symbol_rank(symbol) {
    if symbol.in_goal && !symbol.is_skolem { this.ranked.push(symbol.name) }
    -symbol.occurrences
}

fn select_literal(clause) {
    for literal in clause.literals {
        if literal.is_negative && literal.is_maximal { return literal.index }
    }
}

fn keep_model(model) { model.value("f", [0]) == 1 && model.satisfies("f(?x) != ?x") }
fn on_model(model) { emit([model.size, model.table("f"), model.value("c"), model.value(term("f(c)"))]) }

fn on_end(outcome) {
    this.ranked.sort();
    let unified = term("f(a,b)").unify(term("f(a,b)"));
    emit([outcome.status, outcome.is_satisfiable, outcome.proof != (), this.kept > 0, this.ranked, unified]);
}
