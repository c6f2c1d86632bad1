//! TPTP problems in, and SZS statuses, derivations and JSON out.

use serde_json::Value;

use crate::support::{Run, folder, lontra, problem, run, write};

const SOCRATES: &str = "fof(men, axiom, ![X]: (man(X) => mortal(X))).
fof('the man', hypothesis, man('Socrates'), file('old.p', 3), [note([a, 1])]).
fof(goal, conjecture, ?[X]: mortal(X)).";

/// Satisfiable, but resolution on the negative literal counts for ever.
const ENDLESS: &str = "cnf(zero, axiom, n(z)). cnf(next, axiom, ~n(X) | n(s(X))).";

#[track_caller]
fn status(arguments: &[&str], input: &str) -> String {
    let finished = run(arguments, input);
    let lines = finished.exits(0).lines("% SZS status ");
    assert_eq!(lines.len(), 1, "{}", finished.stdout);
    lines[0].split(' ').nth(3).unwrap().to_owned()
}

/// Three pigeons in two holes, and so on.
fn pigeons(holes: usize) -> String {
    let mut text = String::new();
    for pigeon in 0..=holes {
        let places: Vec<String> = (0..holes).map(|hole| format!("in(p{pigeon},h{hole})")).collect();
        text += &format!("cnf(somewhere, axiom, {}).\n", places.join(" | "));
        for other in 0..pigeon {
            text += &format!("cnf(apart, axiom, ~in(p{pigeon},H) | ~in(p{other},H)).\n");
        }
    }
    text
}

#[test]
fn each_answer_has_its_status_and_exits_with_0() {
    for (input, wanted) in [
        (SOCRATES, "Theorem"),
        ("cnf(a, axiom, p(X)). cnf(b, negated_conjecture, ~p(a)).", "Unsatisfiable"),
        ("fof(a, axiom, p | q). fof(c, conjecture, p).", "CounterSatisfiable"),
        ("cnf(a, axiom, f(f(X)) = X). cnf(b, axiom, f(a) != a).", "Satisfiable"),
        ("fof(c, conjecture, \"ann\" != \"bob\").", "Theorem"),
        ("fof(c, conjecture, 'ann' != 'bob').", "CounterSatisfiable"),
        ("fof(c, conjecture, (p <~> q) <=> ((p ~& q) & ~(p ~| q))).", "Theorem"),
        ("fof(c, conjecture, (p <= q) => ((q => p) | $false)).", "Theorem"),
        ("fof(c, conjecture, $true).", "Theorem"),
        ("fof(c, conjecture, $false).", "CounterSatisfiable"),
    ] {
        assert_eq!(status(&["--check"], input), wanted, "{input}");
    }
}

#[test]
fn a_derivation_starts_from_the_statements_and_reads_back() {
    let proved = run(&[], SOCRATES);
    proved
        .prints("% SZS output start CNFRefutation")
        .prints("fof('the man', hypothesis, man('Socrates'), file(")
        .prints("inference(negated_conjecture, [status(cth)], [goal])")
        .prints(", plain, $false, inference(");
    assert_eq!(status(&[], &proved.stdout), "Theorem");
}

#[test]
fn other_logics_are_inappropriate() {
    for input in
        ["tff(t, type, a: $int).", "thf(c, conjecture, ![P: $o]: P).", "fof(c, axiom, $less(1,2))."]
    {
        run(&[], input).exits(101).prints("% SZS status Inappropriate").says(":1:");
    }
    run(&[], "fof(a, axiom, p &).").exits(101).prints("% SZS status InputError").says(":1:18");
}

#[test]
fn includes_are_found_beside_the_file_and_in_the_library() {
    let (library, own) = (folder(), folder());
    write(&library, "Axioms/far.ax", "fof(rule, axiom, p => q). fof(spoiler, axiom, r).");
    write(&own, "near.ax", "fof(fact, axiom, p).");
    let answer = |goal: &str| {
        let includes = "include('near.ax'). include('Axioms/far.ax', [rule]).";
        let path = write(&own, "main.txt", format!("{includes} fof(c, conjecture, {goal})."));
        Run::of(lontra().env("TPTP", library.path()).arg(path))
    };
    answer("q").prints("% SZS status Theorem for main");
    answer("r").prints("% SZS status CounterSatisfiable for main");
    let unset = Run::of(lontra().env_remove("TPTP").arg(own.path().join("main.txt")));
    unset.exits(101).says("cannot find `Axioms/far.ax`");
}

#[test]
fn only_a_complete_search_that_dropped_nothing_shows_a_model() {
    let input =
        "fof(a, axiom, ![X]: (p(X) => q(f(X,X)))). fof(b, axiom, p(a)). fof(d, axiom, r(b)).
                 fof(c, conjecture, q(a)).";
    let with = |more: &str| {
        let arguments: Vec<&str> =
            ["--set", "superposition"].into_iter().chain(more.split_whitespace()).collect();
        status(&arguments, input)
    };
    assert_eq!(with(""), "CounterSatisfiable");
    for spoiler in [
        "--assign max_weight=2",
        "--assign relevance_depth=1",
        "--assign select_when=any_sign",
        "--clear ordered_res --set ur_res",
    ] {
        assert_eq!(with(spoiler), "GaveUp", "{spoiler}");
    }
    assert_eq!(status(&["--profile", "auto1"], input), "GaveUp");
}

#[test]
fn the_horizon_drops_clauses_and_forbids_a_model() {
    let facts: String = (0..40).map(|n| format!("cnf(f, axiom, p(c{n})).")).collect();
    let input = format!("cnf(r, axiom, ~p(X) | q(f(X,X))). {facts}");
    let with = |horizon| {
        status(&["--set=superposition", "--assign=pick_given_ratio=9", "--assign", horizon], &input)
    };
    assert_eq!([with("horizon=-1"), with("horizon=1")], ["Satisfiable", "GaveUp"]);
}

#[test]
fn limits_have_their_statuses() {
    let with = |limit: &str| status(&["--set", "superposition", limit], ENDLESS);
    assert_eq!(with("--time-limit=0.2"), "Timeout");
    assert_eq!(with("--assign=max_given=20"), "ResourceOut");
    let growing = "cnf(a, axiom, p(a)). cnf(b, axiom, ~p(X) | p(f(X,X))).";
    assert_eq!(status(&["--set", "superposition", "--memory-limit", "60"], growing), "MemoryOut");
}

#[test]
fn nested_equivalences_do_not_explode() {
    let chain = |names: &mut dyn Iterator<Item = u32>| {
        names.fold("q".to_owned(), |inner, n| format!("(p{n} <=> {inner})"))
    };
    let input = format!("fof(c, conjecture, {} <=> {}).", chain(&mut (0..60)), chain(&mut (0..60)));
    let json = run(&["--format=json", "--set=superposition", "--assign=max_given=0"], &input);
    let document: Value = serde_json::from_str(&json.stdout).unwrap();
    assert!(document["statistics"]["kept"].as_u64().unwrap() < 2000, "{document}");
}

#[test]
fn a_proof_by_splitting_is_checked_and_defines_its_names() {
    let avatar = ["--set", "superposition", "--set", "avatar", "--check"];
    run(&avatar, &pigeons(4)).prints("inference(propagate,").prints("% Proof verified");
    let input = "cnf(a, axiom, p(X) | q(Y)). cnf(b, axiom, ~p(f(X)) | ~p(g(X))).
                 cnf(c, axiom, ~q(f(X)) | ~q(g(X))).";
    run(&avatar, input).prints("definition, case1 <=> ![X0]: ").prints("% Proof verified");
    assert_eq!(status(&avatar, &pigeons(4).replacen("cnf(apart", "% ", 1)), "Satisfiable");
}

#[test]
fn unused_definitions_and_pure_predicates_leave_nothing_to_search() {
    let input = "fof(d, axiom, ![X]: (d(X) <=> p(X))). fof(a, axiom, p(a) | ~q).";
    let with = |option| run(&["--set=superposition", option], input);
    with("--clear=drop_unused").prints("SZS status Satisfiable").prints("cnf(");
    with("--set=drop_unused").prints("SZS status Satisfiable").omits("cnf(").omits("WARNING");
}

#[test]
fn unfolding_rewrites_against_the_ordering() {
    let input = "cnf(d, axiom, f(X,g(g(X))) = h(X)). cnf(c, axiom, p(h(a))).";
    let unfolded = run(&["--set=superposition", "--assign=unfold_definitions=10"], input);
    unfolded.prints("plain, p(f(a,g(g(a))))).").prints("plain, h(X0) = f(X0,g(g(X0)))).");
    run(&["--set=superposition"], input).prints("plain, p(h(a))).");
}

#[test]
fn either_language_has_each_format() {
    let otter = problem("socrates.in");
    let otter = otter.to_str().unwrap();
    run(&["--format=tstp", otter], "").exits(103).prints("% SZS status Unsatisfiable for socrates");
    run(&["--format=otter"], SOCRATES)
        .exits(0)
        .prints("-- PROOF --")
        .prints("% SZS status Theorem");
    for (arguments, wanted) in
        [(&["--format=json", otter][..], "Unsatisfiable"), (&["--format=json"], "Theorem")]
    {
        let document: Value = serde_json::from_str(&run(arguments, SOCRATES).stdout).unwrap();
        assert_eq!((&document["version"], &document["status"]), (&1.into(), &wanted.into()));
        let steps = document["proofs"][0]["steps"].as_array().unwrap();
        assert_eq!(steps.last().unwrap()["tptp"], "$false");
    }
}

#[test]
fn the_page_documents_each_member_of_the_json() {
    let page = std::fs::read_to_string(crate::support::repository("docs/command-line.md")).unwrap();
    let [proved, refused] = [SOCRATES, "fof(a, axiom, &)."].map(|input| {
        serde_json::from_str::<Value>(&run(&["--format=json"], input).stdout).unwrap()
    });
    let proof = &proved["proofs"][0];
    for object in [&proved, proof, &proof["steps"][0], &refused["errors"][0]] {
        for name in object.as_object().unwrap().keys() {
            assert!(page.contains(&format!("`{name}`")), "{name}");
        }
    }
}

#[test]
fn the_portfolio_finds_the_few_axioms_that_matter_among_thousands() {
    let noise: String = (0..3000)
        .map(|n| format!("fof(n, axiom, ![X]: (a{n}(X) <=> a{}(f(X)))).\n", n + 1))
        .collect();
    run(&[], &(noise + SOCRATES)).omits("first-look").prints("SZS status Theorem");
}

#[test]
fn the_portfolio_names_a_winner_that_can_run_alone() {
    let input = pigeons(3);
    let scheduled = run(&["--jobs", "2"], &input);
    let winner = scheduled.lines("% The winner is ")[0].rsplit(' ').next().unwrap();
    let alone = run(&["--profile", winner], &input);
    assert_eq!(alone.omits("The winner").lines("cnf("), scheduled.lines("cnf("));
    let otter = Run::of(lontra().args(["--profile", "portfolio"]).arg(problem("socrates.in")));
    otter.exits(103).prints("The winner is portfolio:");
}

#[test]
fn a_selection_of_premises_proves_but_never_disproves() {
    let chain =
        "fof(a, axiom, p(a)). fof(pq, axiom, ![X]: (p(X) => q(X))). fof(other, axiom, r(b)).
        fof(goal, conjecture, q(a)).";
    let with = |count: &str| status(&["--set=superposition", "--check", "--assign", count], chain);
    assert_eq!([with("relevance_count=1"), with("relevance_count=2")], ["GaveUp", "Theorem"]);
}

#[test]
fn shallow_superposition_leaves_deeper_terms_alone_and_shows_no_model() {
    let input = "cnf(a, axiom, g(X, b) = c). cnf(goal, negated_conjecture, ~p(f(g(a, Y)))). cnf(c, axiom, p(f(c))).";
    let at = |depth: i32| {
        status(
            &["--set=superposition", "--check", &format!("--assign=superposition_depth={depth}")],
            input,
        )
    };
    assert_eq!([0, 1, 2, -1].map(at), ["GaveUp", "GaveUp", "Unsatisfiable", "Unsatisfiable"]);
}

#[test]
fn axioms_far_from_the_goal_are_given_later_under_distance_levels() {
    let input = "cnf(far, axiom, r(c)). cnf(near, axiom, p(f(f(a)))). cnf(goal, negated_conjecture, ~p(f(a))).";
    let first_given = |levels: &str| {
        let arguments =
            ["--format=otter", "--set=ordered_res", "--assign=share_level=1", "--assign", levels];
        run(&arguments, input).lines("given clause #1:")[0].rsplit(' ').next().unwrap().to_owned()
    };
    assert_eq!(
        [first_given("distance_levels=0"), first_given("distance_levels=1")],
        ["r(c).", "-p(f(a))."]
    );
}

#[test]
fn each_seed_gives_one_search_and_seeds_give_different_ones() {
    let given = |seed: u32| {
        let seed = format!("--assign=random_seed={seed}");
        let finished = run(&["--format=otter", "--set=ordered_res", "--check", &seed], &pigeons(2));
        finished.prints("end of proof").lines("given clause #").join("\n")
    };
    assert_eq!(given(1), given(1));
    assert!(given(0) != given(1) && given(1) != given(2));
}

#[test]
fn a_varied_slice_that_wins_names_its_seed() {
    let folder = folder();
    // Only the first two clauses are given, so it takes another order than that of the input.
    let profile = "format = 1\nschedule = [{ profile = 'one' }]\noptions.vary_slices = true
        [profiles.one]\noptions = { ordered_res = true, sos_queue = true, max_given = 2 }";
    let profile = write(&folder, "varied.toml", profile).display().to_string();
    let input = "cnf(idle, axiom, r). cnf(a, axiom, p). cnf(b, axiom, ~p | q). cnf(c, axiom, ~q).";
    let arguments = ["--profile", &profile, "--time-limit=600", "--jobs=16"];
    let scheduled = run(&arguments, input);
    let words = scheduled.lines("% The winner is ")[0].split("add: ").nth(1).unwrap();
    assert!(words.contains("random_seed="), "{words}");
    assert_eq!(status(&words.split(' ').collect::<Vec<_>>(), input), "Unsatisfiable");
    assert_eq!(
        status(&["--profile", &profile, "--jobs=all", "--clear=vary_slices"], input),
        "ResourceOut"
    );
}
