//! A TPTP problem as it was read, and the clauses that one set of options makes of it.

use std::sync::{Arc, OnceLock};

use lontra_logic::Symbols;
use lontra_syntax::tptp::{
    DistinctConstants, Guards, Ranking, SortedStatements, Statement, SymbolIndex, Theory,
};

use crate::history::History;
use crate::options::{Name, Options};

/// All statements of a TPTP problem. The slices of a schedule share them.
#[derive(Debug)]
pub struct TptpStatements {
    pub(crate) list: Vec<Statement>,
    pub(crate) symbols: Symbols,
    pub(crate) constants: DistinctConstants,
    /// Each of these two is made for the first selection of premises that needs it.
    pub(crate) index: OnceLock<SymbolIndex>,
    pub(crate) ranking: OnceLock<Ranking>,
    pub(crate) sorted: Option<Arc<SortedStatements>>,
}

impl TptpStatements {
    /// The statements that the reader gave, with their symbols.
    pub fn new(list: Vec<Statement>, symbols: Symbols) -> TptpStatements {
        TptpStatements {
            constants: DistinctConstants::of(&list, &symbols),
            list,
            symbols,
            index: OnceLock::new(),
            ranking: OnceLock::new(),
            sorted: None,
        }
    }

    /// Notes the sorted statements that these are a translation of, or a variant of one.
    #[must_use]
    pub fn with_sorts(self, sorted: Option<Arc<SortedStatements>>) -> TptpStatements {
        TptpStatements { sorted, ..self }
    }

    /// What [`with_sorts`](Self::with_sorts) has noted.
    pub fn sorted(&self) -> Option<&Arc<SortedStatements>> {
        self.sorted.as_ref()
    }

    /// If the problem is sorted, the translation that stays right when statements come and go.
    pub fn with_all_guards(&self) -> Option<TptpStatements> {
        let list = self.sorted.as_ref()?.translated(Guards::All, &self.symbols);
        Some(TptpStatements::new(list, self.symbols.clone()).with_sorts(self.sorted.clone()))
    }

    /// The statements, in the order of the input.
    pub fn list(&self) -> &[Statement] {
        &self.list
    }
}

/// The clauses of a TPTP problem after the passes.
#[derive(Debug)]
pub struct ClauseForm {
    pub(crate) stated: Arc<TptpStatements>,
    pub(crate) theory: Theory,
    pub(crate) symbols: Symbols,
    pub(crate) history: History,
    pub(crate) options: Options,
    /// Whether the statements were read from TPTP, where numbers and quoted names are distinct.
    pub(crate) is_tptp: bool,
}

impl ClauseForm {
    /// The statements that it was made of, with those that the passes dropped.
    pub fn stated(&self) -> &Arc<TptpStatements> {
        &self.stated
    }

    /// The clauses, and where each comes from.
    pub fn theory(&self) -> &Theory {
        &self.theory
    }

    /// Whether these options would give the same clauses. Only those of the section "Preprocessing"
    /// can make a difference.
    pub fn suits(&self, options: &Options) -> bool {
        let mut relevant = Name::all().filter(|name| name.about().section == "Preprocessing");
        relevant.all(|name| options.holds(self.options.setting(name)))
    }
}
