//! The further hooks of a plugin in Rust. This is only compiled; `../plugin.c` runs the same interface.

use std::cmp::Ordering;

use lontra_plugin::{
    Clause, End, Host, Model, Plugin, Result, Setup, Statement, SymbolUse, Table, Term,
};

#[derive(Clone)]
struct Around;

impl Plugin for Around {
    fn new(setup: &mut Setup<'_, Self>) -> Result<Self> {
        setup.keep_axiom(|_, axiom: Statement<'_>| {
            let _: (Vec<(&str, usize)>, [&str; 3]) =
                (axiom.symbols(), [axiom.name, axiom.role, axiom.text]);
            Ok(axiom.host().statements().count() > 1)
        });
        setup.symbol_rank(|_, symbol: SymbolUse<'_>| {
            let _: (&str, usize, [bool; 3]) = (
                symbol.name,
                symbol.arity,
                [symbol.in_goal, symbol.is_predicate, symbol.is_skolem],
            );
            Ok(Some(symbol.occurrences as f64))
        });
        setup.symbol_weight(|_, _| Ok(Some(1_i64)));
        setup.make_hints(|_, host: Host<'_>| Ok(vec![format!("p({})", host.problem_name())]));
        setup.select_literal(|_, clause: Clause<'_>| Ok(clause.is_maximal(0).then_some(0_usize)));
        setup.on_kept(|_, _: Clause<'_>| Ok(()));
        setup.on_end(|_, end: End<'_>| {
            let _: (Vec<(Clause<'_>, bool)>, &str) = (end.kept().collect(), end.status);
            Ok(end.host.emit("null"))
        });
        setup.keep_model(|_, model: Model<'_>| {
            Ok(model.table("f").and_then(|it| it.value(&[0])) < Some(model.size()))
        });
        setup.on_model(|_, model: Model<'_>| {
            for Table { name, arity, is_predicate, values, .. } in model.tables() {
                let _: (&str, usize, bool, &[u32]) = (name, arity, is_predicate, values);
            }
            Ok(model.host().print("a model"))
        });
        Ok(Around)
    }
}

fn terms<'a>(left: Term<'a>, right: Term<'a>) -> (Option<Ordering>, Option<Term<'a>>) {
    (left.compare(right), left.unify(right, true))
}
