//! `--html` and `--dot`.

use std::fs;

use crate::browser::{document, is_installed};
use crate::support::{ENDLESS, Run, detached, folder, lontra, problem, run};

/// The file that an option writes for this input.
fn product(option: &str, input: &str, code: i32) -> String {
    let folder = folder();
    let path = folder.path().join("product");
    Run::with_input(lontra().args(["--quiet", option]).arg(&path), input).exits(code);
    fs::read_to_string(path).unwrap()
}

fn text(name: &str) -> String {
    fs::read_to_string(problem(&format!("proofs/{name}.in"))).unwrap()
}

/// What a JavaScript expression gives in the page after `actions`; none without a browser.
fn observe(page: &str, actions: &str, expression: &str) -> Option<String> {
    let script = format!(
        "const all = (selector) => [...document.querySelectorAll(selector)];
         const texts = (selector) => all(selector).map((it) => it.textContent).join(';');
         const click = (it) => it.dispatchEvent(new MouseEvent('click', {{ bubbles: true }}));
         {actions}; document.title = {expression};"
    );
    let document = document(page, &script)?;
    Some(document.split_once("<title>")?.1.split_once("</title>")?.0.to_owned())
}

#[test]
fn a_click_marks_the_parents_and_shows_the_substitution() {
    let input = "set(hyper_res). list(usable). -p(u, v) | q(f(v)). -q(a). end_of_list.
        list(demodulators). f(x) = x. end_of_list. list(sos). p(b, a). end_of_list.";
    let page = product("--html", input, 103);
    assert!(["Proved", "hyper_res", "q(f(v))"].iter().all(|text| page.contains(text)));
    let report = "[texts('tr.parent td:first-child'), all('.node.parent').length, texts('.binding'),
        all('.detail .clause').some((it) => it.textContent === 'q(f(a))'), all('circle.used').length]";
    for step in ["all('.steps tbody tr')[4]", "all('.node')[4]"] {
        let Some(seen) = observe(&page, &format!("click({step})"), report) else { return };
        assert_eq!(seen, "1;3;4,3,u ↦ b;v ↦ a,true,1");
    }
}

#[test]
fn a_long_search_without_a_proof_gives_a_small_page_with_its_course() {
    let page = product("--html", &format!("{ENDLESS} assign(max_given, 20000)."), 105);
    assert!(page.len() < 150_000, "{}", page.len());
    assert!(
        ["No proof", "max_given", "n(19999)", "19,900 more"].iter().all(|it| page.contains(it))
    );
    let report = "[all('.curve').length, all('.range').length, document.body.innerHTML.includes('Na' + 'N')]";
    assert!(observe(&page, "", report).is_none_or(|seen| seen == "3,1,false"));
}

#[test]
fn a_proof_of_two_thousand_steps_is_drawn() {
    let page = product("--html", &format!("{ENDLESS} list(passive). -n(2000). end_of_list."), 103);
    let seen =
        observe(&page, "click(all('.node')[1003])", "[all('.node').length, texts('.binding')]");
    assert!(seen.clone().is_none_or(|seen| seen == "2004,x ↦ 1000"), "{seen:?}");
}

#[test]
fn every_kind_of_proof_has_a_page_and_a_graph() {
    for name in ["equations", "simplifications", "clashes", "program", "cases", "linked"] {
        let (page, graph) =
            (product("--html", &text(name), 103), product("--dot", &text(name), 103));
        let nodes = graph.lines().filter(|line| line.contains(" [label=")).count();
        assert_eq!(page.matches("<td class=\"rule\">").count(), nodes, "{name}");
        assert!(graph.matches(" -> ").count() + 1 >= nodes, "{name}: the graph falls apart");
    }
}

#[test]
fn a_proof_by_cases_counts_the_work_of_all_cases_and_says_what_a_step_assumes() {
    let input = "set(hyper_res). set(split_atom). split_atoms([P]). assign(split_given, 0).
        list(usable). -P | Q. -Q | -P. P | R. -R | P. end_of_list. list(sos). S. end_of_list.";
    let (page, kept) = (product("--html", input, 103), run(&[], input).lines("** KEPT").len());
    assert!(page.contains(&format!("<dd>{kept}</dd><dt>kept")), "{kept} clauses were kept");
    let assuming = "all('.steps tbody tr').map((row) => (click(row), all('.detail > div')
        .find((it) => it.textContent.startsWith('assuming'))?.lastChild.textContent ?? '')).join()";
    let seen = observe(&page, "", &format!("[...new Set({assuming}.split(',').reverse())]"));
    assert!(seen.clone().is_none_or(|seen| seen == ",-P,P"), "{seen:?}");
}

#[test]
fn names_stay_text_in_the_page() {
    let page = product("--html", &text("names"), 103);
    assert!(["<img", "<!--", "<b>", "<link", "src=\""].iter().all(|text| !page.contains(text)));
    let report = "[all('img').length, texts('.binding').includes('onerror=alert(1)>')]";
    assert!(observe(&page, "", report).is_none_or(|seen| seen == "0,true"));
}

#[test]
fn names_stay_text_in_the_graph() {
    let graph = product("--dot", &text("names"), 103);
    assert!(graph.contains(r#"p(\"</script>"#) && graph.contains(r"\\N &amp;lt;"), "{graph}");
    if is_installed("dot") {
        let drawn = Run::with_input(detached("dot").arg("-Tsvg"), graph);
        drawn.exits(0).prints(r"\N &amp;lt;").prints("&lt;img").omits("<img");
        assert_eq!((drawn.stdout.matches("class=\"node\"").count(), &*drawn.stderr), (3, ""));
    }
}
