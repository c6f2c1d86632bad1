//! The links that stand in for Prover9, Mace4 and their tools.

use std::fs;

use crate::prover9::{GROUP, assume, goals};
use crate::support::{Run, TempDir, detached, folder, lontra, write};

struct Links(TempDir);

impl Links {
    fn new() -> Links {
        let folder = folder();
        Run::of(lontra().arg("links").arg(folder.path())).exits(0);
        Links(folder)
    }

    fn run(&self, command: &str, input: &str) -> Run {
        let mut words = command.split(' ');
        Run::with_input(detached(self.0.path().join(words.next().unwrap())).args(words), input)
    }
}

#[test]
fn one_command_makes_all_links_and_spares_other_files() {
    let links = Links::new();
    links.run("otter", "set(auto). list(usable). p. -p. end_of_list.").exits(103);
    links.run("mace2 -n2", "list(usable). p. end_of_list.").exits(15);
    Run::of(lontra().arg("links").arg(links.0.path())).exits(0);

    let other = folder();
    let real = write(&other, "mace4", "the real one");
    Run::of(lontra().arg("links").arg(other.path())).exits(101).prints("--force");
    assert_eq!(
        (fs::read_to_string(&real).unwrap(), fs::read_dir(other.path()).unwrap().count()),
        ("the real one".into(), 1)
    );
    Run::of(lontra().args(["links", "--force"]).arg(other.path())).exits(0);
    Run::of(detached(real).arg("-help")).exits(0).prints("domain_size");
}

#[test]
fn prover9_has_its_markers_and_exit_codes() {
    let links = Links::new();
    let proved = links.run("prover9 -t 60", &(GROUP.to_owned() + &goals("x * e = x.")));
    proved.exits(0).prints("\nTHEOREM PROVED\n").prints("exit (max_proofs)").says("THEOREM PROVED");
    let titles: Vec<&str> =
        proved.lines("=====").iter().map(|line| line.trim_matches(['=', ' '])).collect();
    let expected = "Prover9,end of head,INPUT,end of input,SEARCH,PROOF,end of proof,STATISTICS,end of statistics,end of search";
    assert_eq!(titles.join(","), expected);
    links
        .run("prover9", &(assume("p(a).") + &goals("p(b).")))
        .exits(2)
        .prints("interpretation( 2,")
        .prints("SEARCH FAILED");
    let endless = "clear(auto). set(hyper_resolution). clear(print_given).".to_owned()
        + &assume("p(a). p(x) -> p(f(x)). p(x) & p(y) -> p(g(x,y)).");
    for (limit, code) in [
        ("assign(max_megs, 1).", 3),
        ("assign(max_seconds, 1).", 4),
        ("assign(max_given, 9).", 5),
        ("assign(max_kept, 9).", 6),
    ] {
        links.run("prover9", &format!("{limit}{endless}")).exits(code);
    }
    links.run("prover9", &assume("p(.")).exits(1).prints("%%ERROR:").says("Fatal error");
    links.run("prover9", "set(arithmetic).").exits(1).prints("is for finite models");
    links.run("prover9 -z", "").exits(1);
}

#[test]
fn mace4_has_its_forms_and_exit_codes() {
    let (links, swap) =
        (Links::new(), assume("f(f(x)) = x. f(x) != x. exists x p(x). r(x,y) <-> x = y."));
    let first = links.run("mace4", &swap);
    first
        .exits(0)
        .prints("\ninterpretation( 2, [number=1, seconds=")
        .prints("        function(c1, [ ");
    first
        .prints("        function(f(_), [ 1, 0 ]),\n")
        .prints("relation(r(_,_), [\n\t\t\t   1, 0,\n\t\t\t   0, 1 ])\n]).");
    links.run("mace4 -n 3", &swap).exits(2).prints("Exiting with failure.");
    links.run("mace4 -n3 -N4 -P0", &swap).exits(0).prints("DOMAIN SIZE 4").omits("interpretation");
    links.run("mace4 -n4 -m -1", GROUP).exits(3).prints("Exiting with 2 models.");
    links.run("mace4 -n4 -m-1 -L0", GROUP).exits(3).prints("Exiting with 16 models.");
    links.run("mace4 -n2", &format!("assign(domain_size, 3). {swap}")).exits(0);
    links.run("mace4", &format!("set(new_fangled). {swap}")).exits(1);
    links
        .run("mace4 -c", &format!("set(new_fangled). {swap}"))
        .exits(0)
        .says("no effect in this run: new_fangled");
    links
        .run("mace4 -N500", &(GROUP.to_owned() + &goals("x * e = x.")))
        .exits(2)
        .prints("contradict each other");
    links.run("mace4 -t1", &assume("f(x) = f(y) -> x = y. f(x) != a.")).exits(5);
}

#[test]
fn interpformat_and_isofilter_pass_models_on() {
    let links = Links::new();
    let all = links.run("mace4 -n4 -m-1 -L0", GROUP).stdout;
    let standard = links.run("interpformat standard", &all).stdout;
    assert_eq!(
        links.run("interpformat standard", &links.run("interpformat", &standard).stdout).stdout,
        standard
    );
    links.run("isofilter", &standard).exits(0).prints("input=16, kept=2,");
    links
        .run("isofilter check e output e wrap", &all)
        .prints("kept=1,")
        .prints("list(interpretations).")
        .omits("function(*");

    let model =
        "interpretation(2, [number=1], [function(+(_,_), [0,1,1,0]), relation(p(_), [0,1])]).";
    for (form, expected) in [
        (
            "standard",
            "interpretation( 2, [number = 1], [\n    function(+(_,_), [0,1,1,0]),\n    relation(p(_), [0,1])]).\n",
        ),
        (
            "portable",
            "[\"function\", \"+\", 2,\n        [\n          [ 0, 1],\n          [ 1, 0]\n        ]",
        ),
        ("tabular", "    ---+----\n     0 | 0 1\n     1 | 1 0\n"),
        ("raw", "% Function + / 2 : \n\n  0  1\n  1  0\n"),
        ("cooked", "+(1,1) = 0.\n\n- p(0).\n  p(1).\n"),
        ("tex", "    0 & 0 & 1 \\\\\n"),
        ("xml", "<row><i>1</i> <v>1</v><v>0</v></row>"),
    ] {
        links.run(&format!("interpformat {form}"), model).exits(0).prints(expected);
    }
    links.run("interpformat", "no model").exits(2);
    links.run("interpformat cookd", model).exits(1).prints("did you mean `cooked`?");
    links
        .run("isofilter", &model.replace("0,1,1,0", "0,1,1"))
        .exits(1)
        .prints(":1:41: ERROR")
        .prints("has 3 entries");
}

#[test]
fn prooftrans_transforms_each_proof() {
    let (links, problem) = (Links::new(), GROUP.to_owned() + &goals("x * e = x # label(g)."));
    let output = links.run("prover9", &problem).stdout;
    let steps = |run: &Run| -> Vec<String> {
        run.stdout.lines().filter(|it| it.ends_with("].")).map(str::to_owned).collect()
    };
    let plain = links.run("prooftrans renumber parents_only striplabels", &output);
    plain.exits(0).prints("\n1 x * e = x.  [].\n").omits("label(");
    for (line, number) in steps(&plain).iter().zip(1..) {
        let parents = line
            .rsplit_once('[')
            .unwrap()
            .1
            .trim_end_matches("].")
            .split(',')
            .filter(|it| !it.is_empty());
        assert!(
            line.starts_with(&format!("{number} "))
                && parents.map(|it| it.parse::<u32>().unwrap()).all(|it| it < number)
        );
    }
    let expanded = links.run("prooftrans expand renumber", &output);
    expanded.exits(0).omits("rewrite(").prints("para(");
    assert!(
        steps(&expanded).len() > steps(&plain).len()
            && steps(&expanded).last().unwrap().contains(" $F.")
    );
    let ivy = links.run("prooftrans ivy", &output);
    crate::support::check(&ivy.exits(0).stdout, None).exits(0);
    links
        .run("prooftrans xml", &output)
        .prints("<clause id=\"4\" type=\"goal\">")
        .prints("<j1 rule=\"deny\" parents=\"4\"/>");

    let hints = links.run("prooftrans hints -label old", &output);
    hints.prints("# label(old_2).");
    let guided = links.run("prover9", &(problem + &hints.stdout));
    assert!(!guided.exits(0).stderr.contains("WARNING"), "{}", guided.stderr);
    links.run("prooftrans", "SEARCH FAILED").exits(2);
}

#[test]
fn a_model_that_would_exhaust_a_tool_is_refused() {
    let links = Links::new();
    let large = "interpretation(16000000, [], [function(c, [5])]).";
    links.run("isofilter", large).exits(1).prints("compares at most 1000");
    let wide = format!("interpretation(1, [], [function(f(_{}), [0])]).", ",_".repeat(1000));
    links.run("interpformat portable", &wide).exits(1).prints("at most 1000 arguments");
}
