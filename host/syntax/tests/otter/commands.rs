//! What each command delivers.

use lontra_syntax::{Command, ListName, Value, WeightListName};

use crate::support::accept;

#[test]
fn names_and_values_come_with_their_places() {
    let text = "set(auto). assign(max_weight, -7). assign(order, \"kbo\"). include('a b.in'). \
                load_script(\"s.rhai\"). profile(auto2). float_format(\"%.2f\"). clear(factor).";
    let summary = |command: &Command| match command {
        Command::Assign(name, value) => match &value.value {
            Value::Integer(number) => format!("{} {number}", name.value),
            Value::Name(word) => format!("{} {word} {}", name.value, &text[value.span.range()]),
        },
        Command::Set(name) | Command::Clear(name) => text[name.span.range()].to_owned(),
        Command::Include(name) | Command::LoadScript(name) => name.value.clone(),
        Command::Profile(name) | Command::FloatFormat(name) => name.value.clone(),
        other => panic!("{other:?}"),
    };
    let found: Vec<_> = accept(text).statements.iter().map(|it| summary(&it.command)).collect();
    let expected = [
        "auto",
        "max_weight -7",
        "order kbo \"kbo\"",
        "a b.in",
        "s.rhai",
        "auto2",
        "%.2f",
        "factor",
    ];
    assert_eq!(found, expected);
}

#[test]
fn commands_are_terms_and_are_echoed_before_they_act() {
    let loaded =
        accept("op(100, prefix, set). set auto. op(9, xfx, op). lex([a, _ * _, f(_, x), [] ]).");
    let echoes: Vec<_> = loaded.statements.iter().map(|statement| &statement.echo).collect();
    assert_eq!(
        echoes,
        ["op(100,prefix,set).", " set auto.", "op(9,xfx,op).", "lex([a,_*_,f(_,x),[]])."]
    );
}

#[test]
fn symbol_lists_give_names_with_arities() {
    let loaded = accept(
        "lex([0, f, f(_,_)]). skolem([g(x)]). lrpo_multiset_status([_+_]). lrpo_lr_status([]). \
         special_unary([-_]). make_evaluable(_>_, $GT(_,_)). split_atoms([p(a), q]).",
    );
    let summary = |command: &Command| {
        let syms = match command {
            Command::Lex(syms) | Command::Skolem(syms) | Command::SpecialUnary(syms) => {
                syms.clone()
            }
            Command::MultisetStatus(syms) | Command::LeftToRightStatus(syms) => syms.clone(),
            Command::MakeEvaluable(symbol, evaluable) => vec![*symbol, evaluable.value],
            Command::SplitAtoms(atoms) => {
                atoms.iter().filter_map(|atom| atom.as_term().sym()).collect()
            }
            other => panic!("{other:?}"),
        };
        let show = |sym| format!("{}/{}", loaded.symbols.name(sym), loaded.symbols.arity(sym));
        syms.into_iter().map(show).collect::<Vec<_>>().join(" ")
    };
    let found: Vec<_> = loaded.statements.iter().map(|it| summary(&it.command)).collect();
    assert_eq!(found, ["0/0 f/0 f/2", "g/1", "+/2", "", "-/1", ">/2 $GT/2", "p/1 q/0"]);
}

#[test]
fn lists_come_whole() {
    let loaded = accept(
        "list(axioms). p. list(nil). end_of_list. formula_list(hot). end_of_list. \
         weight_list(terms). weight(f(y, $(-2), $dots(a)), +3). end_of_list. \
         list(hints). q($c1). end_of_list.",
    );
    let commands: Vec<_> = loaded.statements.iter().map(|it| &it.command).collect();
    assert!(matches!(
        commands[..],
        [
            Command::Clauses(ListName::Usable, _),
            Command::Formulas(ListName::Hot, _),
            Command::Weights(WeightListName::Terms, _),
            Command::Clauses(ListName::Hints, _),
        ]
    ));
    assert_eq!(loaded.items, ["p.", "list(nil).", "weight(f(y,$(-2),$dots(a)),+3).", "q($c1)."]);
}

#[test]
fn an_initial_proof_object_gives_its_clauses() {
    let loaded = accept(
        "initial_proof_object(ivy).\n\
         ((1 (INPUT) (OR (NOT (P B)) (OR (= (F B A) ($c1)) FALSE)) NIL) ; a comment\n\
          (2 (EQ-AXIOM) (= v0 v0)))\n\
         formula_list(sos). exists x q(x). end_of_list.",
    );
    assert_eq!(loaded.items[..2], ["-P(B)|F(B,A)=$c1|$F.", "v0=v0."]);
    assert_eq!(loaded.clausified, ["q($c2)."]);
}
