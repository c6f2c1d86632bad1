//! The symbols of the clauses and terms that have left a search.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lontra_logic::{ClauseBuf, Sym, Symbols, Term, TermBuf};
use lontra_search::ClauseView;
use lontra_syntax::Notation;

use crate::inspect::{Facts, Inspector, Snapshot};

/// What it takes to print the copies of one search and to match patterns against them.
pub(super) struct Lexicon {
    pub symbols: Symbols,
    pub inspector: Inspector,
}

/// Copies clauses and terms out of one search. The copies share a symbol table of their own.
#[derive(Clone)]
pub struct Copier {
    lexicon: Arc<Mutex<Lexicon>>,
    /// Up to this code, the table has the search's own symbols. Later ones are looked up by name.
    last_shared: u32,
}

impl Copier {
    /// A copier for the search that has these symbols now, and may add to them.
    pub fn new(symbols: &Symbols, notation: &Notation) -> Copier {
        Copier::with_inspector(symbols, Inspector::for_problem(notation, symbols))
    }

    pub(super) fn with_inspector(symbols: &Symbols, inspector: Inspector) -> Copier {
        let named = symbols.iter().filter(|sym| sym.as_small_integer().is_none());
        let last_shared = named.map(Sym::code).max().unwrap_or(0);
        let lexicon = Lexicon { symbols: symbols.clone(), inspector };
        Copier { lexicon: Arc::new(Mutex::new(lexicon)), last_shared }
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Lexicon> {
        self.lexicon.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn snapshot(&self, clause: &ClauseView<'_>, from: &Symbols) -> Snapshot {
        Snapshot::with_literals(clause, self.literals(clause, from))
    }

    pub(super) fn literals(&self, clause: &dyn Facts, from: &Symbols) -> ClauseBuf {
        clause.literals().with_symbols(&mut |sym| self.import(sym, from))
    }

    pub(super) fn cells(&self, term: Term<'_>, from: &Symbols) -> TermBuf {
        term.with_symbols(&mut |sym| self.import(sym, from))
    }

    fn import(&self, sym: Sym, from: &Symbols) -> Sym {
        match sym.code() <= self.last_shared || sym.as_small_integer().is_some() {
            true => sym,
            false => self.lock().symbols.adopt(sym, from),
        }
    }
}
