//! Symbols, positions and the pool.

use lontra_logic::order::Tree;
use lontra_logic::{Cell, Symbols, TermBuf, TermPool, Var};

use crate::random::Random;

#[test]
fn a_numeral_is_one_symbol_however_it_was_made() {
    let mut symbols = Symbols::new();
    for value in
        [0, 1, 255, 256, -1, (1 << 30) - 1, 1 << 30, -(1 << 30), -(1 << 30) - 1, i64::MAX, i64::MIN]
    {
        let (computed, named) = (symbols.integer(value), symbols.intern(&value.to_string(), 0));
        assert_eq!(computed, named);
        assert_eq!(
            (symbols.as_integer(named), &*symbols.name(named)),
            (Some(value), &*value.to_string())
        );
    }
    let padded = symbols.intern("007", 0);
    assert_ne!(padded, symbols.integer(7));
    assert_eq!(symbols.as_integer(padded), Some(7));
}

#[test]
fn paths_and_offsets_name_the_same_positions() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        let (term, part) = (random.term(4, 3), random.term(2, 3));
        let term = term.as_term();
        let paths: Vec<_> = (0..term.size()).map(|offset| term.path_to(offset)).collect();
        assert_eq!(paths.iter().map(Vec::len).max(), Some(term.depth()));
        for (offset, path) in paths.iter().enumerate() {
            assert_eq!(term.offset_of(path), Some(offset));
            assert_eq!(term.offset_of(&[&path[..], &[3]].concat()), None);
            let changed = term.replace(offset, part.as_term());
            let old = term.subterms().nth(offset).unwrap();
            assert_eq!(changed.as_term().replace(offset, old).as_term(), term);
        }
    }
}

#[test]
fn the_pool_shares_exactly_the_equal_terms() {
    let (mut random, mut pool) = (Random::new(2), TermPool::<()>::default());
    let terms: Vec<_> = (0..200).map(|_| random.term(2, 40)).collect();
    let ids: Vec<_> = terms.iter().map(|term| pool.intern(term.as_term())).collect();
    for (term, &id) in terms.iter().zip(&ids) {
        let mut cells = Vec::new();
        pool.flatten(id, &mut cells);
        assert_eq!(cells, term.as_term().cells());
        assert!(
            (0..40)
                .map(Var)
                .all(|var| pool.tree(id).has_variable(var) == term.as_term().has_variable(var))
        );
        assert!(
            terms.iter().zip(&ids).all(|(other, &other_id)| (other == term) == (other_id == id))
        );
    }
}

#[test]
fn a_very_deep_term_overflows_no_stack() {
    const DEPTH: usize = 200_000;
    let mut random = Random::new(3);
    let g = random.symbols.intern("g", 1);
    let cells =
        (0..DEPTH).map(|level| Cell::new(g, DEPTH + 1 - level)).chain([Cell::variable(Var(0))]);
    let term = TermBuf::from_cells(cells.collect());
    let (mut pool, mut copy) = (TermPool::<()>::default(), Vec::new());
    let id = pool.intern(term.as_term());
    pool.flatten(id, &mut copy);
    let (mut unifier, mut instance) = (lontra_logic::Unifier::new(), Vec::new());
    unifier.reserve(1);
    unifier.instantiate(&copy, lontra_logic::Placed::new(0, 0), &mut instance);
    assert_eq!(instance, term.as_term().cells());
}
