//! Copies of clauses and terms, with the properties that scripts know.

use std::sync::Arc;

use lontra_logic::{Cell, ClauseBuf, ClauseId, Head, Sym, Symbols, Term, TermBuf};
use lontra_plugin::Measure;
use lontra_search::{ClauseView, float_value};
use serde_json::{Map, Value, json};

use super::lexicon::{Copier, Lexicon};
use crate::inspect::{
    self, Answer, Facts, Snapshot, atoms, depth, elements, measure, unquoted, variables,
};

/// A clause that has left its search.
#[derive(Clone)]
pub struct ClauseCopy {
    clause: Arc<Snapshot>,
    copier: Copier,
}

/// A term that has left its search. Its subterms share its cells.
#[derive(Clone)]
pub struct TermCopy {
    cells: Arc<[Cell]>,
    start: usize,
    copier: Copier,
}

impl Copier {
    /// A copy of a clause of the search, whose symbols are now these.
    pub fn clause(&self, clause: &ClauseView<'_>, symbols: &Symbols) -> ClauseCopy {
        self.own(self.snapshot(clause, symbols))
    }

    pub(super) fn own(&self, clause: Snapshot) -> ClauseCopy {
        ClauseCopy { clause: Arc::new(clause), copier: self.clone() }
    }

    pub(super) fn term(&self, term: Term<'_>, symbols: &Symbols) -> TermCopy {
        let cells = self.cells(term, symbols).as_term().cells().into();
        TermCopy { cells, start: 0, copier: self.clone() }
    }
}

/// The number of occurrences of each name among these symbols.
pub(super) fn symbol_counts(occurrences: impl Iterator<Item = Sym>, symbols: &Symbols) -> Value {
    let mut counts = Map::new();
    for sym in occurrences {
        let count = counts.entry(symbols.name(sym)).or_insert(json!(0));
        *count = json!(count.as_u64().unwrap_or(0) + 1);
    }
    counts.into()
}

impl ClauseCopy {
    /// The number, once the clause is kept.
    pub fn id(&self) -> Option<ClauseId> {
        self.clause.id()
    }

    /// A property that has this name in scripts too, and whose value is plain data.
    pub fn property(&self, name: &str) -> Answer<Value> {
        let (clause, Lexicon { symbols, inspector }) = (&*self.clause, &mut *self.copier.lock());
        let literals = clause.literals();
        Ok(match name {
            "id" => json!(clause.id().map(|id| id.0)),
            "text" => inspector.clause_text(literals, clause.variable_names(), symbols).into(),
            "rule" => inspect::rule(clause).into(),
            "parents" => clause.justification().parents().iter().map(|id| id.0).collect(),
            "label" => json!(clause.label()),
            "symbols" => {
                let cells = atoms(literals, symbols).flat_map(Term::cells);
                symbol_counts(cells.filter_map(|cell| cell.sym()), symbols)
            }
            _ => {
                let known = Measure::NAMED.iter().find(|&&(_, known)| known == name);
                let (which, _) = known.ok_or_else(|| format!("a clause has no `{name}`"))?;
                let count = measure(clause, *which, symbols);
                let is_test = ["is_", "has_", "from_"].iter().any(|it| name.starts_with(it));
                if is_test { (count != 0).into() } else { count.into() }
            }
        })
    }

    /// The sign and the atom of each answer literal, or else of each other literal.
    pub fn literals(&self, answers: bool) -> Vec<(bool, TermCopy)> {
        let (literals, lexicon) = (self.clause.literals(), self.copier.lock());
        let cells: Arc<[Cell]> = literals.cells().into();
        let atom =
            |at| TermCopy { cells: cells.clone(), start: at + 1, copier: self.copier.clone() };
        let wanted =
            literals.placed_literals().filter(|(_, it)| it.is_answer(&lexicon.symbols) == answers);
        wanted.map(|(at, literal)| (literal.is_positive(), atom(at))).collect()
    }

    /// The occurrences of a name, or of the instances of a term.
    pub fn count(&self, part: &str) -> Answer<usize> {
        let Lexicon { symbols, inspector } = &mut *self.copier.lock();
        let part = inspector.part(part, symbols)?;
        let atoms = atoms(self.clause.literals(), symbols);
        Ok(atoms.map(|atom| inspector.count(&part, atom, symbols)).sum())
    }

    /// Whether the clause that this text spells subsumes it.
    pub fn matches(&self, pattern: &str) -> Answer<bool> {
        let Lexicon { symbols, inspector } = &mut *self.copier.lock();
        let general = inspector.clause_pattern(pattern, symbols)?;
        Ok(inspector.matcher.subsumes(general.as_clause(), self.clause.literals(), symbols))
    }

    /// The literals, with the symbols of this table.
    pub(super) fn export(&self, to: &mut Symbols) -> ClauseBuf {
        let lexicon = self.copier.lock();
        self.clause.literals().with_symbols(&mut |sym| to.adopt(sym, &lexicon.symbols))
    }
}

impl TermCopy {
    fn get(&self) -> Term<'_> {
        Term::at(&self.cells, self.start)
    }

    fn at(&self, offset: usize) -> TermCopy {
        TermCopy { start: self.start + offset, ..self.clone() }
    }

    /// A property that has this name in scripts too, and whose value is plain data.
    pub fn property(&self, name: &str) -> Answer<Value> {
        let (term, Lexicon { symbols, inspector }) = (self.get(), &mut *self.copier.lock());
        Ok(match (name, term.head()) {
            ("name", Head::Sym(sym)) => symbols.name(sym).into(),
            ("name" | "text", _) => inspector.term_text(term, &[], symbols).into(),
            ("arity", _) => term.args().count().into(),
            ("size", _) => term.size().into(),
            ("depth", _) => depth(term).into(),
            ("vars", _) => variables([term].into_iter()).into(),
            ("is_var", _) => term.sym().is_none().into(),
            ("is_constant", _) => term.constant().is_some().into(),
            ("is_ground", _) => term.is_ground().into(),
            ("is_skolem", _) => term.sym().is_some_and(|sym| symbols.is_skolem(sym)).into(),
            ("symbols", _) => symbol_counts(term.cells().iter().filter_map(|it| it.sym()), symbols),
            ("value", _) => term.constant().map_or(Value::Null, |sym| {
                (symbols.as_integer(sym).map(Value::from))
                    .or_else(|| sym.as_boolean().map(Value::from))
                    .or_else(|| float_value(term, symbols).map(Value::from))
                    .unwrap_or_else(|| unquoted(&symbols.name(sym)).into())
            }),
            _ => return Err(format!("a term has no `{name}`")),
        })
    }

    /// The arguments.
    pub fn args(&self) -> Vec<TermCopy> {
        self.parts(self.get().args(), 0)
    }

    /// The elements, if it is a list that ends in `[]`.
    pub fn elements(&self) -> Option<Vec<TermCopy>> {
        elements(self.get()).map(|elements| self.parts(elements, 1))
    }

    /// The term itself, and all terms below it.
    pub fn subterms(&self) -> Vec<TermCopy> {
        (0..self.get().size()).map(|offset| self.at(offset)).collect()
    }

    /// The parts that follow the root, with a `gap` of so many cells between them.
    fn parts<'a>(&self, parts: impl IntoIterator<Item = Term<'a>>, gap: usize) -> Vec<TermCopy> {
        let mut next = 1;
        let place = |part: Term<'_>| {
            let offset = next;
            next += part.size() + gap;
            self.at(offset)
        };
        parts.into_iter().map(place).collect()
    }

    /// Whether it is an instance of the term that this text spells.
    pub fn matches(&self, pattern: &str) -> Answer<bool> {
        let Lexicon { symbols, inspector } = &mut *self.copier.lock();
        let pattern = inspector.term_pattern(pattern, symbols)?;
        Ok(inspector.matcher.matches(pattern.term.as_term(), self.get()))
    }

    /// The term with the symbols of this table.
    pub(super) fn export(&self, to: &mut Symbols) -> TermBuf {
        let lexicon = self.copier.lock();
        self.get().with_symbols(&mut |sym| to.adopt(sym, &lexicon.symbols))
    }
}
