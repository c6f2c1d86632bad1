// Uses each way to vary a problem and to search it.

fn main(problem) {
    let settings = #{ time_limit: 60, options: #{ superposition: true }, kept: 10 };
    let first = prove(problem.without("junk"), settings);
    emit([first.status, first.proof.axioms.all(|it| it.name != "junk"), first.proof.tstp.contains("$false")]);
    let next = problem.with_goal("even(s(s(z)))").with_lemmas(first.proof.steps);
    let bare = problem.with_only(["zero"]).with_axiom(statement("odd", "~even(s(z))")).without_goal();
    let asked = [next, #{ problem: bare, hints: ["even(z)"] }];
    emit(prove_all(asked, settings).map(|it| it.status));
    emit(models(bare, #{ size: 2, up_to_isomorphism: true, time_limit: 60 }).map(|it| it.size).len);
    draw(["a", "b"], [[0, 1]]);
    first
}
