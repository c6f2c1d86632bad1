//! Each index against a linear scan, under insertions and removals.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use lontra_logic::index::{
    ClauseWalk, Key, PathIndex, PathScratch, Pattern, PatternTree, Registers, Signature,
    SignatureTree, Trie, Walk,
};
use lontra_logic::{ClauseBuf, Placed, Renumbering, Term, TermBuf, TermPool, Unifier};

use crate::random::{
    Random, Substitution, is_instance, literal_terms, plain_subsumes, plain_unify, shifted,
    substitute,
};

/// A trie of random terms from which a third was removed again, and the terms that are left.
fn trie_of_terms(random: &mut Random) -> (Trie, Vec<(u32, TermBuf)>) {
    let (mut trie, mut key, mut stored) = (Trie::default(), Key::default(), Vec::new());
    for value in 0..900 {
        let term = random.term(3, 3);
        trie.insert(key.clear().push(term.as_term()), value);
        stored.push((value, term));
        if value % 3 == 0 {
            let (value, term) = stored.remove(random.rng.usize(..stored.len()));
            trie.remove(key.clear().push(term.as_term()), value);
        }
    }
    (trie, stored)
}

fn unify_apart(a: Term<'_>, b: Term<'_>) -> bool {
    plain_unify(a, shifted(b, 10).as_term()).is_some()
}

#[test]
fn a_walk_finds_the_generalizations_in_the_order_of_the_tree() {
    let mut random = Random::new(30);
    let (trie, mut stored) = trie_of_terms(&mut random);
    stored.sort_by_cached_key(|(value, term)| {
        (term.as_term().cells().iter().map(|cell| cell.code()).collect::<Vec<_>>(), Reverse(*value))
    });
    let mut walk = Walk::default();
    for round in 0..400 {
        let query = substitute(stored[round].1.as_term(), &random.substitution(3));
        let query = query.as_term();
        let expected: Vec<_> =
            stored.iter().filter(|(_, term)| is_instance(term.as_term(), query)).collect();
        walk.start(&trie);
        let found: Vec<_> = std::iter::from_fn(|| walk.next(&trie, query.cells()))
            .flat_map(|leaf| trie.values(leaf))
            .collect();
        assert!(found.iter().eq(expected.iter().map(|(value, _)| value)));
    }
}

#[test]
fn the_pattern_tree_finds_the_generalizations_in_the_order_of_a_walk() {
    let (mut random, mut tree, mut stored) = (Random::new(37), PatternTree::default(), Vec::new());
    // Enough constants that siblings are searched by halving, and still mostly functions.
    let numerals: Vec<_> =
        (0..20).map(|number| random.symbols.intern(&number.to_string(), 0)).collect();
    random.functions.extend(numerals);
    random.functions.extend(random.functions[3..7].repeat(8));
    for value in 0..1500 {
        let mut cells = random.term(3, 3).as_term().cells().to_vec();
        Renumbering::default().apply(&mut cells);
        let term = TermBuf::from_cells(cells);
        let pattern = Pattern::new(term.as_term());
        assert!(pattern.is_canonical());
        tree.insert(&pattern, value);
        stored.push((value, term, pattern));
        if value % 3 == 0 {
            let (value, _, pattern) = stored.remove(random.rng.usize(..stored.len()));
            tree.remove(&pattern, value);
        }
    }
    stored.sort_by_cached_key(|(value, term, _)| {
        (term.as_term().cells().iter().map(|cell| cell.code()).collect::<Vec<_>>(), Reverse(*value))
    });
    let (mut pool, mut registers) = (TermPool::<()>::default(), Registers::default());
    for round in (0..stored.len()).step_by(3) {
        let query = substitute(stored[round].1.as_term(), &random.substitution(3));
        let (id, oldest) =
            (pool.intern(query.as_term()), random.rng.u32(..1500) * (round as u32 % 2));
        let mut expected = stored.iter().filter(|(value, term, _)| {
            *value >= oldest && is_instance(term.as_term(), query.as_term())
        });
        tree.find((&pool, id), oldest, &mut registers, |value, terms| {
            let (expected_value, term, pattern) = expected.next().expect("no match too many");
            let binding = |var| {
                let mut cells = Vec::new();
                pool.flatten(terms[pattern.register_of(var).unwrap() as usize], &mut cells);
                (var, TermBuf::from_cells(cells))
            };
            let bindings: Substitution = term.as_term().vars().map(binding).collect();
            assert_eq!((value, &substitute(term.as_term(), &bindings)), (*expected_value, &query));
            false
        });
        assert!(expected.next().is_none());
    }
    stored.iter().for_each(|(value, _, pattern)| tree.remove(pattern, *value));
    assert!(tree.is_empty());
}

#[test]
fn an_emptied_trie_is_empty() {
    let (mut trie, stored) = trie_of_terms(&mut Random::new(31));
    for (value, term) in stored {
        assert!(!trie.is_empty());
        trie.remove(Key::default().push(term.as_term()), value);
    }
    assert!(trie.is_empty());
}

#[test]
fn the_trie_misses_no_unifiable_term() {
    let mut random = Random::new(32);
    let (trie, stored) = trie_of_terms(&mut random);
    for _ in 0..200 {
        let (query, mut found) = (random.term(3, 3), Vec::new());
        trie.unifiable(query.as_term(), &random.symbols, |value| found.push(value));
        for (value, term) in &stored {
            let (term, query) = (term.as_term(), query.as_term());
            assert!(found.contains(value) || !unify_apart(term, query));
            assert!(
                !found.contains(value)
                    || unify_apart(
                        linear(term).as_term(),
                        shifted(linear(query).as_term(), 100).as_term()
                    )
            );
        }
    }
}

/// The term with a new variable at each occurrence of one.
fn linear(term: Term<'_>) -> TermBuf {
    let cells = (0..).zip(term.cells()).map(|(at, &cell)| {
        if cell.is_var() { lontra_logic::Cell::variable(lontra_logic::Var(at)) } else { cell }
    });
    TermBuf::from_cells(cells.collect())
}

#[test]
fn the_path_index_finds_what_unifies_but_for_repeated_variables() {
    let (mut random, mut index, mut stored) = (Random::new(33), PathIndex::default(), Vec::new());
    for value in 0..900 {
        let term = random.term(3, 3);
        stored.push((value, index.insert(term.as_term(), value), linear(term.as_term())));
        if value % 3 == 0 {
            index.remove(stored.swap_remove(random.rng.usize(..stored.len())).1);
        }
    }
    stored.sort_by_key(|entry| entry.0);
    for _ in 0..200 {
        // The query is a term in which the substitution binds variable 0.
        let (query, value, mut unifier) =
            (random.term(2, 2), shifted(random.term(1, 2).as_term(), 2), Unifier::new());
        let variable = TermBuf::variable(lontra_logic::Var(0));
        let cells =
            [variable.as_term().cells(), query.as_term().cells(), value.as_term().cells()].concat();
        unifier.reserve(4);
        assert!(unifier.unify(
            &cells,
            Placed::new(0, 0),
            Placed::new(1 + query.as_term().size(), 0)
        ));
        let mut found = Vec::new();
        index.unifiable(
            &cells,
            &unifier,
            Placed::new(1, 0),
            &mut PathScratch::default(),
            |value| found.push(value),
        );
        found.sort_unstable();
        let instance =
            substitute(query.as_term(), &Substitution::from([(lontra_logic::Var(0), value)]));
        let instance = shifted(linear(instance.as_term()).as_term(), 100);
        let expected =
            stored.iter().filter(|(_, _, term)| unify_apart(term.as_term(), instance.as_term()));
        assert!(found.iter().eq(expected.map(|(value, _, _)| value)));
    }
}

fn clause_key(clause: &ClauseBuf) -> Key {
    let mut key = Key::default();
    for literal in literal_terms(clause) {
        key.push(literal);
    }
    key.end_clause();
    key
}

#[test]
fn a_clause_walk_finds_the_subsuming_clauses() {
    let (mut random, mut trie, mut stored) = (Random::new(34), Trie::default(), Vec::new());
    for value in 0..600 {
        let clause = random.clause(1 + value as usize % 4, value % 2);
        trie.insert(&clause_key(&clause), value);
        stored.push((value, clause));
        if value % 3 == 0 {
            let (value, clause) = stored.remove(random.rng.usize(..stored.len()));
            trie.remove(&clause_key(&clause), value);
        }
    }
    let mut walk = ClauseWalk::default();
    for round in 0..200 {
        let (query, most) = (random.clause(6, 1), 2 + round % 3);
        walk.start(&trie, query.as_clause(), most);
        let mut found: Vec<_> = std::iter::from_fn(|| walk.next(&trie, query.as_clause()))
            .flat_map(|leaf| trie.values(leaf))
            .collect();
        found.sort_unstable();
        found.dedup();
        let subsumes = |clause: &ClauseBuf| {
            literal_terms(clause).len() <= most
                && plain_subsumes(
                    &literal_terms(clause),
                    &literal_terms(&query),
                    &Substitution::new(),
                )
        };
        assert!(
            found
                .iter()
                .eq(stored.iter().filter(|(_, clause)| subsumes(clause)).map(|(value, _)| value))
        );
    }
}

#[test]
fn instantiation_only_adds_to_a_signature() {
    let mut random = Random::new(35);
    for _ in 0..5000 {
        let term = random.term(4, 3);
        let instance = substitute(term.as_term(), &random.substitution(3));
        let (term, instance) = (term.as_term(), instance.as_term());
        assert!(Signature::of(instance).contains(&Signature::of(term)));
        assert!(Signature::wanted([term]).contains(&Signature::of(term)));
        let offered = [term, instance].map(|it| Signature::offered([it]));
        assert!(offered[1].contains(&Signature::wanted([term])));
        assert!(offered[1].contains(&offered[0]) || !offered[0].is_exact());
    }
}

#[test]
fn the_signature_tree_finds_the_containing_signatures() {
    let (mut random, mut tree, mut stored) =
        (Random::new(36), SignatureTree::default(), Vec::new());
    let is_live = |value: u32| !value.is_multiple_of(3);
    for value in 0..9000 {
        // Many equal signatures too, which no feature can divide.
        let signature = Signature::of(random.term(if value % 2 == 0 { 4 } else { 0 }, 3).as_term());
        tree.insert(&signature, value, is_live);
        stored.push(signature);
    }
    let queries: Vec<_> = (0..200).map(|_| Signature::of(random.term(2, 3).as_term())).collect();
    let mut together = vec![Vec::new(); queries.len()];
    tree.containing_each(&queries, &mut |index, value| {
        together[index].extend(is_live(value).then_some(value));
    });
    for (query, mut together) in queries.into_iter().zip(together) {
        let mut found = Vec::new();
        let _ = tree.containing(&query, |value| {
            found.extend(is_live(value).then_some(value));
            ControlFlow::<()>::Continue(())
        });
        found.sort_unstable();
        together.sort_unstable();
        assert_eq!(found, together);
        assert!(found.into_iter().eq(
            (0..9000).filter(|&value| is_live(value) && stored[value as usize].contains(&query))
        ));
    }
}
