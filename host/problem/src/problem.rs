//! A problem: the clause lists, weight templates and symbol declarations that a search starts from.

use std::sync::Arc;

use lontra_logic::justification::Inference;
use lontra_logic::{ClauseBuf, ClauseId, InputClause, Sym, Symbols, TermBuf};
use lontra_syntax::Notation;
use lontra_syntax::trail::FormulaLists;
use rustc_hash::FxHashMap;

use crate::additions::Additions;
use crate::classifier::Classifier;
use crate::clause_form::ClauseForm;
use crate::float_format::FloatFormat;
use crate::history::History;
use crate::linking::LinkRoles;
use crate::model::Model;
use crate::options::{Flag, Options, Param};
use crate::weight::{WeightLists, WeightRules};

/// The lists that hold clauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum List {
    /// Clauses that make inferences.
    Usable,
    /// The set of support: clauses that wait to be given.
    Sos,
    /// Rewrite rules.
    Demodulators,
    /// Clauses that only subsume and close proofs by unit conflict.
    Passive,
    /// Clauses that meet each kept clause at once.
    Hot,
    /// Hints that can match in three ways.
    Hints,
    /// Hints that match the clauses that subsume them.
    Hints2,
    /// Formulas that `formula_history` numbers. Each is stored as a clause of one positive literal.
    Formulas,
}

impl List {
    /// The name in `list(NAME)`.
    pub fn name(self) -> &'static str {
        match self {
            List::Usable => "usable",
            List::Sos => "sos",
            List::Demodulators => "demodulators",
            List::Passive => "passive",
            List::Hot => "hot",
            List::Hints => "hints",
            List::Hints2 => "hints2",
            List::Formulas => "formulas",
        }
    }
}

/// A clause of a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProblemClause {
    /// The clause as it was read.
    pub clause: InputClause,
    /// Its number. A clause without one gets it when the search keeps it.
    pub id: Option<ClauseId>,
    /// [`Inference::Input`], or the formula that it came from.
    pub inference: Inference,
    /// Whether it denies the conjecture. Hooks can ask which clauses descend from these.
    pub goal: bool,
}

/// What the clauses of a problem were made from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// The formulas of Otter's language, which may also state clauses.
    Otter(Arc<FormulaLists>),
    Tptp(Arc<ClauseForm>),
}

impl Default for Source {
    fn default() -> Self {
        Source::Otter(Arc::default())
    }
}

/// Everything that a search needs besides its options and extensions.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    /// The name of its last file, without the folder and the extension.
    pub name: String,
    /// The symbols of all terms below.
    pub symbols: Symbols,
    /// The weight templates.
    pub weights: WeightLists,
    /// Prover9's rules for weights, which take the place of the templates.
    pub weight_rules: Option<Arc<WeightRules>>,
    /// Weights for the Knuth-Bendix ordering. One that is not admissible counts as 1.
    pub kbo_weights: Vec<(Sym, u32)>,
    /// The symbols of each `lex` command, smallest first.
    pub lex: Vec<Vec<Sym>>,
    /// The symbols of `lrpo_multiset_status`.
    pub multiset_status: Vec<Sym>,
    /// The symbols of `special_unary`.
    pub special_unary: Vec<Sym>,
    /// Each `make_evaluable(SYMBOL, EVALUABLE)`, in order.
    pub made_evaluable: Vec<(Sym, Sym)>,
    /// How computed floats are written.
    pub float_format: FloatFormat,
    /// The ground atoms of `split_atoms`, if there is such a command.
    pub split_atoms: Option<Vec<TermBuf>>,
    pub(crate) lex_positions: FxHashMap<Sym, u32>,
    link_roles: LinkRoles,
    /// Whether the clauses say less than the input, so that a model of them shows nothing.
    pub is_partial: bool,
    /// Whether it has Mace4's arithmetic, in which the variables range over an initial part of the integers.
    pub has_mace4_arithmetic: bool,
    /// How the statements with these names were written, if their formulas do not remember that.
    pub statement_texts: Arc<FxHashMap<Box<str>, String>>,
    /// The list `mace_constraints`, which only the model finder reads.
    pub mace_constraints: Vec<InputClause>,
    /// How its terms are written, unless that is in Otter's standard way.
    pub notation: Option<Arc<Notation>>,
    /// The learnt model that gives the queue `learnt` its keys.
    pub classifier: Option<Arc<Classifier>>,
    /// The finite models that were named beside the problem, for its scripts.
    pub given_models: Vec<Arc<Model>>,
    supplied_hints: Vec<ProblemClause>,
    pub(crate) source: Source,
    pub(crate) additions: Additions,
    pub(crate) history: History,
    /// The indexes of the clauses that `flatten_goal` added.
    pub(crate) goal_definitions: std::ops::Range<usize>,
    clauses: Vec<ProblemClause>,
    lists: [Vec<usize>; 8],
    numbered: u32,
    /// If the input set `back_demod`, how many clauses had been numbered by then.
    numbered_before_back_demod: Option<u32>,
    input_sets_process_input: bool,
}

impl Problem {
    /// Appends a clause to a list, and returns its index among [`clauses`](Self::clauses).
    pub fn add(&mut self, list: List, clause: ProblemClause) -> usize {
        self.lists[list as usize].push(self.clauses.len());
        self.clauses.push(clause);
        self.clauses.len() - 1
    }

    /// Adds a clause that is on no list, and returns its index. Only proofs refer to it.
    pub(crate) fn add_unlisted(&mut self, clause: ProblemClause) -> usize {
        self.clauses.push(clause);
        self.clauses.len() - 1
    }

    /// The indexes of a list's clauses, for putting them in another order.
    pub(crate) fn order_of(&mut self, list: List) -> &mut [usize] {
        &mut self.lists[list as usize]
    }

    /// Takes the clauses whose indexes are chosen off their lists. All clauses keep their indexes.
    pub fn withdraw(&mut self, is_chosen: impl Fn(usize) -> bool) {
        self.lists.iter_mut().for_each(|list| list.retain(|&index| !is_chosen(index)));
    }

    /// Supplies a hint. Unlike those of `list(hints)`, it needs no option: a search favours the clauses
    /// that subsume it, whichever way round their equalities stand.
    pub fn add_hint(&mut self, mut literals: ClauseBuf) {
        literals.renumber();
        let (clause, inference) = (literals.into(), Inference::Input);
        self.supplied_hints.push(ProblemClause { clause, id: None, inference, goal: false });
    }

    /// The hints of [`add_hint`](Self::add_hint).
    pub fn supplied_hints(&self) -> &[ProblemClause] {
        &self.supplied_hints
    }

    /// Takes the next clause number. Numbers must rise in the order in which clauses are added.
    pub fn next_id(&mut self) -> ClauseId {
        self.numbered += 1;
        ClauseId(self.numbered)
    }

    /// Tells the problem that a command of the input has left the options like this.
    pub fn note_options(&mut self, options: &Options) {
        self.input_sets_process_input |= options[Flag::ProcessInput];
        if options[Flag::BackDemod] {
            self.numbered_before_back_demod.get_or_insert(self.numbered);
        }
    }

    /// Whether the clause was numbered before the input, or its autonomous mode, set `back_demod`.
    /// Otter never finds the terms of such a clause again.
    pub fn precedes_back_demod(&self, id: ClauseId, options: &Options) -> bool {
        let is_autonomous = options[Flag::Auto1] || options[Flag::Auto2];
        options[Flag::IndexForBackDemod]
            && self.numbered_before_back_demod.map_or(is_autonomous, |count| id.0 <= count)
    }

    /// Whether `process_input` comes from the input, rather than from a profile or the command line.
    pub fn sets_process_input(&self) -> bool {
        self.input_sets_process_input
    }

    /// Notes a number that the input has outside its terms. Otter ranks it with the input's symbols,
    /// below those that only evaluation makes; and with `-1` it has read `1` too.
    pub fn mention_numeral(&mut self, number: i64) {
        self.symbols.intern(&number.unsigned_abs().to_string(), 0);
        self.symbols.intern(&number.to_string(), 0);
    }

    /// Call this before `new_symbol_lex_position` changes: the symbols so far keep its old value.
    pub fn settle_lex_positions(&mut self, options: &Options) {
        for sym in self.symbols.iter() {
            self.lex_positions.entry(sym).or_insert(options[Param::NewSymbolLexPosition] as u32);
        }
    }

    /// Takes the annotation for linked UR-resolution, if there is one, off the front of a usable
    /// clause that has just been read and given this number.
    pub fn take_link_annotation(
        &mut self,
        id: ClauseId,
        literals: &mut ClauseBuf,
        options: &Options,
    ) -> Result<(), String> {
        self.link_roles.take_annotation(id, literals, &self.symbols, options)
    }

    /// The roles that annotations have given to clauses for linked UR-resolution.
    pub fn link_roles(&self) -> &LinkRoles {
        &self.link_roles
    }

    /// What the passes have preserved, and how to undo them in a model.
    pub fn history(&self) -> &History {
        &self.history
    }

    /// Whether [`flatten_goal`](Self::flatten_goal) added the clause with this index.
    pub fn is_goal_definition(&self, index: usize) -> bool {
        self.goal_definitions.contains(&index)
    }

    /// All clauses, in the order in which they were added.
    pub fn clauses(&self) -> &[ProblemClause] {
        &self.clauses
    }

    /// The clauses of one list in their order, each with its index.
    pub fn list(&self, list: List) -> impl Iterator<Item = (usize, &ProblemClause)> {
        self.lists[list as usize].iter().map(|&index| (index, &self.clauses[index]))
    }

    /// Makes a demodulator of the clause with this index, which is `LEFT = RIGHT` or `-CONDITION | LEFT = RIGHT`.
    pub fn make_demodulator(&mut self, index: usize) {
        let literals = &mut self.clauses[index].clause.literals;
        if let atoms @ [_, _] =
            &literals.as_clause().literals().map(|it| it.atom()).collect::<Vec<_>>()[..]
        {
            let rule = TermBuf::apply(Sym::IMPLIES, atoms.iter().copied());
            *literals = ClauseBuf::new();
            literals.push(true, rule.as_term());
        }
        self.withdraw(|other| other == index);
        self.lists[List::Demodulators as usize].push(index);
    }

    /// Moves the chosen clauses of one list to the end of another.
    pub fn move_clauses(
        &mut self,
        from: List,
        to: List,
        mut chosen: impl FnMut(&ProblemClause, &Symbols) -> bool,
    ) {
        let (moved, left): (Vec<usize>, Vec<usize>) = self.lists[from as usize]
            .iter()
            .partition(|&&index| chosen(&self.clauses[index], &self.symbols));
        self.lists[from as usize] = left;
        self.lists[to as usize].extend(moved);
    }
}
