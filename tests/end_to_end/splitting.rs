//! Splitting into cases, on clauses and on atoms.

use std::collections::{HashMap, HashSet};

use lontra::logic::justification::Inference;
use lontra::logic::{ClauseBuf, ClauseId};
use lontra::{Input, Proof, StopReason};

use crate::support::run;

const THREE_WAYS: &str = "set(hyper_res).
    list(usable). -P | S. -Q | S. -R | S. -S | -T. -S | T. end_of_list.
    list(sos). P | Q | R. end_of_list.";

/// How many assumptions the last step of a proof still rests on.
pub fn open_assumptions(proof: &Proof) -> usize {
    let mut open: HashMap<ClauseId, HashSet<ClauseBuf>> = HashMap::new();
    for step in &proof.steps {
        let mut own = HashSet::new();
        match &step.justification.inference {
            Inference::Cases { literal, refutations: [first, second] } => {
                let (assumed, mut denial) =
                    (literal.as_clause().sole_literal().unwrap(), ClauseBuf::new());
                denial.push(!assumed.is_positive(), assumed.atom());
                own.extend(open[first].iter().filter(|&it| it != literal).cloned());
                own.extend(open[second].iter().filter(|&it| *it != denial).cloned());
            }
            inference => {
                if let Inference::Assumption(assumption) = inference {
                    own.insert(assumption.literal.clone());
                }
                own.extend(
                    step.justification.dependencies().iter().flat_map(|id| open[id].clone()),
                );
            }
        }
        open.insert(step.id, own);
    }
    open[&proof.steps.last().unwrap().id].len()
}

#[test]
fn each_case_assumes_one_literal_and_denies_the_earlier_ones() {
    let report = run(&["--set", "split_when_given"], THREE_WAYS);
    report.exits(103).prints("Splitting on clause 6 [] P|Q|R.").omits("Search stopped");
    assert_eq!(
        report.lines("Assumption"),
        [
            "Assumption: 7 [6,split.1] P.",
            "Assumption: 8 [6,split.2] Q.",
            "Assumption: 9 [6,split.3] R."
        ]
    );
    report.prints("7 [6,split_neg.3] -P.").prints("8 [6,split_neg.3] -Q.");
    assert_eq!(report.lines("Refuted").len(), 3);
    assert_eq!(report.lines("That finishes").len(), 1);
}

#[test]
fn the_cases_make_one_proof() {
    for flags in ["set(split_when_given).", "set(split_atom). assign(split_given, 0)."] {
        let outcome = lontra::prove(&format!("{flags} {THREE_WAYS}")).unwrap();
        let [proof] = &outcome.proofs[..] else { panic!("{outcome:?}") };
        assert!(proof.case.is_empty() && outcome.show(proof).contains("[cases,"), "{outcome:?}");
        assert_eq!(open_assumptions(proof), 0);
    }
}

#[test]
fn the_whole_proof_has_the_answers_of_all_cases_and_of_the_clause() {
    let outcome = lontra::prove(
        "set(hyper_res). set(split_when_given).
         list(usable). -p(x) | -t | $ans(x). t. end_of_list.
         list(sos). p(a) | $ans(c) | p(b). end_of_list.",
    )
    .unwrap();
    let shown = outcome.show(outcome.proof().unwrap());
    assert!(shown.ends_with("] $ans(a)|$ans(b)|$ans(c).\n"), "{shown}");
}

#[test]
fn a_case_that_runs_dry_is_a_possible_model() {
    let problem = THREE_WAYS.replace("-Q | S.", "");
    let report = run(&["--set", "split_when_given"], &problem);
    report.exits(114).prints("Refuted case [1].").prints("Possible model detected on branch [2].");
    report.omits("That finishes").omits("Case [3]");
    let outcome = lontra::prove(&format!("set(split_when_given). {problem}")).unwrap();
    assert_eq!((&outcome.reason, outcome.proofs.len()), (&StopReason::PossibleModel, 0));
}

#[test]
fn a_limit_in_one_case_ends_the_search() {
    let endless = THREE_WAYS.replace("Q | R.", "n(0) | R.").replace("-Q | S.", "-n(x) | n(s(x)).");
    let report = run(&["--set", "split_when_given", "--assign", "max_given=6"], &endless);
    report.exits(105).prints("Refuted case [1].").omits("That finishes");
    assert_eq!(report.lines("clauses given").len(), 3);
}

#[test]
fn cases_are_skipped_after_an_unused_assumption() {
    let report = run(
        &[],
        "set(hyper_res). set(split_atom). assign(split_given, 0). split_atoms([A, P]).
         list(sos). A | B. P | Q. P | -Q. -P | Q. -P | -Q. end_of_list.",
    );
    report.exits(103).prints("so these are skipped: [2].");
    assert_eq!(
        report.lines("Refuted"),
        ["Refuted case [1.1].", "Refuted case [1.2].", "Refuted case [1]."]
    );
}

#[test]
fn an_assumption_that_served_only_as_an_unlisted_demodulator_counts_as_used() {
    let report = run(
        &["--clear", "demod_history"],
        "set(hyper_res). set(back_demod). set(split_when_given). set(sos_queue).
         list(usable). -p(a). end_of_list.
         list(sos). f(b) = a | q. p(f(b)). end_of_list.",
    );
    report.exits(114).prints("Refuted case [1].").prints("Possible model detected on branch [2].");
}

#[test]
fn an_answer_literal_is_never_split_on() {
    let problem = "set(hyper_res). set(split_atom). assign(split_given, 0).
        list(sos). $ans(a) | p(a) | q(a). end_of_list.";
    run(&[], problem).exits(114).prints("Splitting on atom p(a)");
    run(&[], &format!("split_atoms([$ans(a)]). {problem}")).exits(101).prints("answer literal");
}

#[test]
fn the_flags_choose_the_clause_or_the_atom() {
    let choice = |flags: &str| {
        let input = format!(
            "set(process_input). assign(split_given, 0). {flags}
             list(sos). -A | B. -C | -D | -E. F | G | H | E. -I | J | E. end_of_list."
        );
        run(&[], &input).lines("Splitting on")[0].rsplit(']').next().unwrap().trim().to_owned()
    };
    assert_eq!(choice("set(split_clause)."), "-A|B.");
    assert_eq!(choice("set(split_clause). set(split_neg)."), "-C| -D| -E.");
    assert_eq!(choice("set(split_clause). set(split_pos)."), "F|G|H|E.");
    assert_eq!(choice("set(split_clause). set(split_nonhorn)."), "-I|J|E.");
    assert_eq!(choice("set(split_atom)."), "Splitting on atom A");
    assert_eq!(choice("set(split_atom). set(split_nonhorn)."), "Splitting on atom J");
    assert_eq!(choice("set(split_atom). set(split_popular)."), "Splitting on atom E");
}

#[test]
fn split_depth_limits_the_nesting() {
    let problem = "set(hyper_res). set(split_when_given). assign(split_depth, 2).
        list(sos). A | B. C | D. E | F. end_of_list.";
    run(&[], problem).exits(114).prints("Possible model detected on branch [1.1].");
}

#[test]
fn symbols_made_in_one_case_keep_their_names() {
    let outcome = lontra::prove(
        "set(hyper_res). set(split_when_given).
         list(usable). -n(x) | m($PROD(x, 100000)). -m(x) | $ans(x). end_of_list.
         list(sos). n(200000) | n(300000). end_of_list.",
    )
    .unwrap();
    let shown = outcome.show(outcome.proof().unwrap());
    assert!(shown.contains("$ans(20000000000)|$ans(30000000000)."), "{shown}");
}

#[test]
fn a_clone_made_inside_a_case_finishes_the_proof_too() {
    let input = Input::text(&format!("set(split_when_given). {THREE_WAYS}"));
    let mut prover = input.load().unwrap().start().unwrap();
    while prover.search().open_splits().count() == 0 {
        assert!(prover.step().is_none());
    }
    assert!(prover.step().is_none() && prover.search().proofs().is_empty());
    let (first, second) = (prover.clone().run(), prover.run());
    assert_eq!((first.proofs.len(), &first.proofs), (1, &second.proofs));
}
