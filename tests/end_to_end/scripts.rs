//! Scripts fill each hook as the contract says.

use crate::support::{Run, folder, lontra, problem, repository, run, write};

/// Gives `n(0)`, `n(1)`, ... `n(5)`, and then has a proof.
pub const COUNTING: &str = "set(hyper_res).
list(usable). -n(x) | n($SUM(x,1)). -n(6) # label(six). end_of_list.
list(sos). n(0). end_of_list.
";

/// The example that the hook contract was published with.
const CONTRACT: &str = r#"
evaluable("$GCD", "int, int -> int", gcd);    // types: int, float, bool, bits, string, term
fn gcd(a, b) { if b == 0 { a } else { gcd(b, a % b) } }

queue("shallow", depth_key);                  // the key is computed once, when a clause enters sos
fn depth_key(clause) { clause.depth }

fn init(problem) { #{ kept: 0 } }             // the result is `this` in every later hook
fn weight(clause) { clause.weight + 3 * clause.vars }
fn purge_weight(clause) { clause.weight }
fn keep(clause) { clause.vars <= 6 }
fn select(sos) { if sos.given % 5 == 0 { sos.oldest() } else { sos.best("shallow") } }
fn on_given(clause) {}
fn on_proof(proof) {}
"#;

/// Runs `input` with each text as a script, named `1.rhai`, `2.rhai` and so on.
pub fn with_scripts(scripts: &[&str], arguments: &[&str], input: &str) -> Run {
    let (folder, mut command) = (folder(), lontra());
    for (script, number) in scripts.iter().zip(1..) {
        write(&folder, &format!("{number}.rhai"), script);
        command.arg("--script").arg(format!("{number}.rhai"));
    }
    Run::with_input(command.current_dir(&folder).args(arguments), input)
}

/// A problem that only rewrites `term`, and prints it as `value(TERM).`
pub fn rewriting(term: &str) -> String {
    format!("set(demod_inf). assign(max_given, 1). list(sos). value({term}). end_of_list.")
}

/// What the term of [`rewriting`] became.
#[track_caller]
pub fn rewritten(run: &Run) -> &str {
    assert!(matches!(run.code, 104 | 105), "{}\n{}", run.stdout, run.stderr);
    let last = run.search().pop().unwrap();
    last.split_once("value(").unwrap().1.strip_suffix(").").unwrap()
}

/// The given and kept clauses after the input, of which hooks weigh only those in sos.
pub fn main_loop(run: &Run) -> Vec<&str> {
    run.search().into_iter().skip_while(|line| !line.starts_with("given")).collect()
}

fn text_of(name: &str) -> String {
    std::fs::read_to_string(problem(name)).unwrap() + "assign(max_given, 40)."
}

#[test]
fn the_example_of_the_contract_runs_and_is_counted() {
    let input = "set(hyper_res). assign(max_weight, 20).
        list(usable). -p(x,y) | q($GCD(x,y)). -q(6). end_of_list. list(sos). p(12,18). end_of_list.";
    let run = with_scripts(&[CONTRACT], &[], input);
    run.exits(103).prints("q(6).");
    let hooks = ["init", "weight", "purge_weight", "keep", "select", "on_given", "on_proof"];
    for hook in hooks.into_iter().chain(["$GCD", "queue shallow"]) {
        let rows = run.lines(&format!("{hook}  "));
        let calls = rows[0][hook.len()..].split_whitespace().next().unwrap();
        assert!(calls.parse::<u64>().unwrap() > 0 && rows[0].ends_with("1.rhai"), "{rows:?}");
    }
}

#[test]
fn a_script_that_restates_a_built_in_rule_makes_the_same_search() {
    let restated = std::fs::read_to_string(repository("tests/plugins/restate.rhai")).unwrap();
    let cases: [(&str, &[&str]); 5] = [
        (&restated, &["--assign=distinct_vars_factor=2", "--assign=pick_given_ratio=4"]),
        ("fn keep(c) { c.vars <= 3 }", &["--assign=max_distinct_vars=3"]),
        ("fn select(sos) { sos.newest().id }", &["--set=sos_stack"]),
        (r#"queue("w", |c| c.size); fn select(sos) { sos.best("w") }"#, &[]),
        ("fn select(sos) {}", &[]),
    ];
    for input in [text_of("detachment.in"), text_of("loops.in")] {
        let plain = run(&[], &input);
        for (script, options) in cases {
            let (scripted, built_in) = (with_scripts(&[script], &[], &input), run(options, &input));
            assert_eq!(main_loop(&scripted), main_loop(&built_in), "{script}");
            assert_eq!(options.is_empty(), main_loop(&scripted) == main_loop(&plain), "{script}");
        }
    }
}

#[test]
fn purge_weight_is_compared_with_max_weight() {
    let input = text_of("detachment.in");
    let scripted = with_scripts(&["fn purge_weight(c) { c.weight + 10 }"], &[], &input);
    assert_eq!(scripted.search(), run(&["--assign=max_weight=14"], &input).search());
}

#[test]
fn a_function_acts_as_sum_does() {
    let script = r#"evaluable("$PLUS", "int, int -> int", |a, b| a + b);
        evaluable("$BELOW", "int, int -> bool", |a, b| a < b);"#;
    let input = "set(hyper_res). make_evaluable(_+_, $SUM(_,_)).
        list(usable). -n(x) | -$LT(x,9) | n(x + twice(x)). end_of_list.
        list(demodulators). $LT(0,x) -> twice(x) = $SUM(x,x). end_of_list.
        list(sos). n(1). n(a). end_of_list.";
    let foreign = input.replace("$SUM", "$PLUS").replace("$LT", "$BELOW");
    let scripted = with_scripts(&[script], &[], &foreign);
    assert_eq!(scripted.exits(104).prints("n(9).").search(), run(&[], input).search());
}

#[test]
fn state_is_kept_between_hooks_and_clauses_outlive_their_call() {
    let script = "const START = 10; let table = [1, 2]; table.push(START);
        fn init(problem) { #{ sum: table[2], kept: [], goal: problem.goals[0] } }
        fn keep(clause) { this.kept.push(clause); true }
        fn on_given(clause) { this.add(clause.atoms[0][0].value) }
        fn add(n) { this.sum += n + global::START }
        fn on_proof(proof) { print(`${this.sum} ${this.kept} ${this.goal} ${this.kept[0].parents}`) }";
    let run = with_scripts(&[script], &[], COUNTING);
    run.exits(103).says("85 [n(1), n(2), n(3), n(4), n(5), n(6)] -n(6) [1, 3]").omits("85 [");
}

#[test]
fn a_script_reads_counters_changes_options_and_stops() {
    let script = r#"fn on_given(clause) {
        if statistics().given == 2 { assign("max_weight", option("max_weight") - 6); assign("print_given", false); }
        if statistics().given == 3 { stop(`limit ${option("max_weight")}, kept ${statistics().kept}`); }
    }"#;
    let run = with_scripts(&[script], &["--assign=max_weight=8"], COUNTING);
    run.exits(111).prints("limit 2, kept 2").prints("n(3).").omits("given clause #3");
    let tight = r#"fn on_given(c) { if c.contains("2") { assign("max_weight", 1) } }"#;
    with_scripts(&[tight], &[], COUNTING).exits(104).prints("n(2).").omits("n(3)");
}

#[test]
fn several_scripts_combine_in_order() {
    let first = "fn weight(c) { c.weight + 1 } fn keep(c) { true } fn select(sos) {}";
    let second = "fn weight(c) { c.weight * 10 } fn select(sos) { sos.newest() }";
    let third = r#"fn keep(c) { !c.contains("2") } fn select(sos) { throw "not asked" }"#;
    let run = with_scripts(&[first, second, third], &[], COUNTING);
    run.exits(104).prints("(wt=30) 4 [hyper,3,1,demod] n(1).").omits("n(2)");
}

#[test]
fn parameters_take_the_type_of_their_default() {
    let script =
        r#"print([param("n", 1), param("x", 0.5), param("s", ""), param("a", []), param("no")]);"#;
    let given = ["--param=n=4", "--param=x=2", "--param=s=12", "--param=a=b c"];
    with_scripts(&[script], &given, COUNTING)
        .says(r#"[4, 2.0, "12", ["b c"], ()]"#)
        .omits("WARNING");
    let wrong = with_scripts(&[script], &["--param=n=four"], COUNTING);
    wrong.exits(101).says("1.rhai:1:8: ERROR: the parameter `n` must be an int, not `four`");
    let late = r#"fn weight(c) { param("bonus", 0) }"#;
    with_scripts(&[late], &["--param=bonus=7"], COUNTING).prints("(wt=7)").omits("WARNING");
    let misspelt = with_scripts(&[late], &["--param=bonnus=7"], COUNTING);
    misspelt.exits(103).says("reads the parameter `bonnus`; did you mean `bonus`?");
}

#[test]
fn load_script_finds_a_file_beside_the_input_in_any_encoding() {
    let text = "// caf\u{e9}\r\nfn\u{a0}weight(c) {\r\n  \"\u{e9}\".len() + 41\r\n}\u{1a}";
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = text.chars().map(|character| character as u8).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16, latin] {
        let folder = folder();
        write(&folder, "my work/my weight.rhai", bytes);
        let input =
            write(&folder, "my work/a.in", format!("load_script(\"my weight.rhai\"). {COUNTING}"));
        Run::of(lontra().arg(input)).exits(103).prints("(wt=42)");
    }
}

#[test]
fn a_clone_of_a_search_has_its_own_state() {
    let folder = folder();
    let script = "fn init(p) { #{ seen: [] } }
        fn on_given(c) { this.seen.push(c); if this.seen.len() == 4 { stop(`${this.seen} ${random(1000)}`) } }";
    let mut input = lontra::Input::text(COUNTING);
    input.scripts.push(write(&folder, "s.rhai", script).display().to_string());
    let mut prover = input.load().unwrap().start().unwrap();
    (0..3).for_each(|_| assert!(prover.step().is_none()));
    let mut copy = prover.clone();
    let ends = [prover.run().reason, std::thread::spawn(move || copy.run().reason).join().unwrap()];
    let expected = lontra::StopReason::Requested("[n(0), n(1), n(2), n(3)] 883".to_owned());
    assert_eq!(ends, [expected.clone(), expected]);
}

#[test]
fn names_in_a_script_may_have_accents() {
    let script = "fn größe(é) { é.size + 40 } fn weight(clause) { größe(clause) }";
    with_scripts(&[script], &[], COUNTING).exits(103).prints("(wt=42)");
}
