//! Subsumption where backtracking alone would not end: homomorphisms of graphs, with many literals
//! in between that match anywhere.

use lontra_logic::index::{ClauseWalk, Key, Trie};
use lontra_logic::{ClauseBuf, Matcher, TermBuf, Var};

use crate::random::{Random, Substitution, literal_terms, plain_subsumes};

fn graph(random: &mut Random, edges: &[(u32, u32)]) -> ClauseBuf {
    let (edge, mut clause) = (random.symbols.intern("edge", 2), ClauseBuf::new());
    for &(from, to) in edges {
        let ends = [from, to].map(|end| TermBuf::variable(Var(end)));
        clause.push(true, TermBuf::apply(edge, ends.iter().map(TermBuf::as_term)).as_term());
    }
    clause
}

fn edges_without_loops(random: &mut Random, count: usize, nodes: u32) -> Vec<(u32, u32)> {
    let mut edge = || {
        let from = random.rng.u32(..nodes);
        (from, (from + random.rng.u32(1..nodes)) % nodes)
    };
    (0..count).map(|_| edge()).collect()
}

#[test]
fn literals_that_match_anywhere_change_no_answer_and_take_no_time() {
    let (mut random, mut matcher, mut walk) =
        (Random::new(51), Matcher::new(), ClauseWalk::default());
    let (mut trie, mut stored, mut subsumed) = (Trie::default(), Vec::new(), 0);
    for value in 0..25 {
        let mut edges = edges_without_loops(&mut random, 5 + value as usize % 6, 6);
        let core = graph(&mut random, &edges);
        edges.splice(1..1, (0..20).map(|index| (10 + 2 * index, 11 + 2 * index)));
        let (padded, mut key) = (graph(&mut random, &edges), Key::default());
        for literal in literal_terms(&padded) {
            key.push(literal);
        }
        trie.insert(key.end_clause(), value);
        stored.push((core, padded));
    }
    for round in 0..20 {
        let edges = edges_without_loops(&mut random, 4 + round % 5, 4);
        let (special, most, mut expected) =
            (graph(&mut random, &edges), 27 + round % 4, Vec::new());
        for (value, (core, padded)) in (0..).zip(&stored) {
            let (core, targets) = (literal_terms(core), literal_terms(&special));
            let subsumes = plain_subsumes(&core, &targets, &Substitution::new());
            assert_eq!(
                matcher.subsumes(padded.as_clause(), special.as_clause(), &random.symbols),
                subsumes
            );
            expected.extend((subsumes && core.len() + 20 <= most).then_some(value));
        }
        walk.start(&trie, special.as_clause(), most);
        let mut found: Vec<_> = std::iter::from_fn(|| walk.next(&trie, special.as_clause()))
            .flat_map(|leaf| trie.values(leaf))
            .collect();
        found.sort_unstable();
        found.dedup();
        assert_eq!(found, expected);
        subsumed += expected.len();
    }
    assert!((50..400).contains(&subsumed), "{subsumed}");
}
