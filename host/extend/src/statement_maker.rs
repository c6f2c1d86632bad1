//! Makes statements that were not read with a problem, such as the goals of a campaign.

use std::sync::{Arc, OnceLock};

use lontra_logic::{Sym, Symbols};
use lontra_problem::variant::{Premise, PremiseId, Variant};
use lontra_problem::{Problem, SymbolKind};
use lontra_syntax::tptp::{self, Formula, Language, Node, Role};
use lontra_syntax::{Diagnostic, Notation, Source};
use rustc_hash::FxHashMap;

use crate::inspect::{Answer, read_statement};

/// Makes further statements for the variants of one problem, and keeps their symbols and numbers.
#[derive(Clone)]
pub struct StatementMaker {
    /// The problem as it was read.
    pub(crate) problem: Arc<Problem>,
    /// The symbols of the statements. It has none that a search has introduced, so every search names
    /// its own as it would alone.
    pub vocabulary: Arc<Symbols>,
    /// Whether no symbol may be both a predicate and a function, as in TPTP. An equation could otherwise
    /// rewrite an atom.
    pub keeps_kinds_apart: bool,
    /// The statements that were made, by their roles and formulas. A statement that is made twice is one
    /// statement, so that the lemmas that rest on it still count.
    made: FxHashMap<String, PremiseId>,
    first_made: u32,
    /// What each symbol of the problem stands for. Clones share it, since it takes long to work out.
    stated_kinds: Arc<OnceLock<FxHashMap<Sym, SymbolKind>>>,
    /// The same for the symbols that only the further statements have.
    new_kinds: FxHashMap<Sym, SymbolKind>,
}

impl StatementMaker {
    /// A maker for this problem, all of whose statements `variant` has.
    pub fn new(problem: Arc<Problem>, variant: &Variant) -> StatementMaker {
        let (vocabulary, first_made) =
            (Arc::new(problem.stated_symbols().clone()), variant.premises.len() as u32);
        let (made, stated_kinds, new_kinds) = Default::default();
        StatementMaker {
            keeps_kinds_apart: problem.is_tptp(),
            problem,
            vocabulary,
            made,
            first_made,
            stated_kinds,
            new_kinds,
        }
    }

    /// Reads a formula in the language of the problem, which must have the problem's sorts if there are any.
    pub fn read(
        &mut self,
        source: &Source,
        notation: &Notation,
    ) -> Result<(Language, Formula), Diagnostic> {
        let symbols = Arc::make_mut(&mut self.vocabulary);
        match self.problem.sorting() {
            Some(sorting) => Ok((Language::Fof, sorting.read_formula(source, symbols)?)),
            None => read_statement(source, self.problem.is_tptp(), notation, symbols),
        }
    }

    /// The statement with this role and formula. Without a name it gets one by its number.
    pub fn premise(
        &mut self,
        name: Option<&str>,
        role: Role,
        (language, formula): (Language, Formula),
        text: &str,
    ) -> Answer<Arc<Premise>> {
        self.note_kinds(&formula)?;
        let key =
            format!("{} {}", role.name(), tptp::Printer::new(&self.vocabulary).formula(&formula));
        let next = PremiseId(self.first_made + self.made.len() as u32);
        let id = *self.made.entry(key).or_insert(next);
        let name =
            name.map_or_else(|| format!("{}_{}", role.name(), id.0 + 1), str::to_owned).into();
        let (language, formula) = if role == Role::Conjecture {
            (Language::Fof, formula.closed())
        } else {
            (language, formula)
        };
        let statement = tptp::Statement { language, name, role, formula, file: "campaign".into() };
        Ok(Arc::new(Premise::new(id, statement, text)))
    }

    fn note_kinds(&mut self, formula: &Formula) -> Answer<()> {
        if !self.keeps_kinds_apart {
            return Ok(());
        }
        let stated =
            self.stated_kinds.get_or_init(|| self.problem.signature().into_iter().collect());
        let mut kind_of = |sym, first| match stated.get(&sym) {
            Some(&kind) => kind,
            None => *self.new_kinds.entry(sym).or_insert(first),
        };
        for part in formula.subformulas() {
            let Node::Atom(atom) = part.node() else { continue };
            for (at, cell) in atom.as_term().cells().iter().enumerate() {
                let kind = if at == 0 { SymbolKind::Predicate } else { SymbolKind::Function };
                if let Some(sym) = cell.sym().filter(|&sym| kind_of(sym, kind) != kind) {
                    return Err(format!(
                        "`{}` is both a predicate and a function",
                        self.vocabulary.name(sym)
                    ));
                }
            }
        }
        Ok(())
    }
}
