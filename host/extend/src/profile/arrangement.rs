//! What a profile does to the problem itself: its lists, weight templates and symbol order.

use lontra_logic::{Sym, Symbols};
use lontra_search::{List, Problem, ProblemClause, WeightTemplate};
use lontra_syntax::{Diagnostic, Notation, Source, read_template, read_term};
use toml::de::DeTable;

use super::document::{Document, Node, one_or_many, unknown};
use super::keys;

/// A set of clauses that `sos` and `add_to_sos` can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClauseKind {
    All,
    None,
    Positive,
    Negative,
    Nonpositive,
    Goal,
    Units,
    Ground,
}

impl ClauseKind {
    pub const NAMED: [(ClauseKind, &str); 8] = [
        (Self::All, "all"),
        (Self::None, "none"),
        (Self::Positive, "positive"),
        (Self::Negative, "negative"),
        (Self::Nonpositive, "nonpositive"),
        (Self::Goal, "goal"),
        (Self::Units, "units"),
        (Self::Ground, "ground"),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].1
    }

    pub fn read_all(node: Option<&Node<'_>>, document: &mut Document) -> Vec<ClauseKind> {
        let read = |node: &Node<'_>| {
            let name = document.string(node)?;
            let found = Self::NAMED.iter().find(|(_, known)| *known == name);
            if found.is_none() {
                let known = Self::NAMED.map(|(_, known)| known);
                document.report(node.span(), unknown("kind of clause", name, known));
            }
            found.map(|&(kind, _)| kind)
        };
        one_or_many(node).iter().filter_map(read).collect()
    }

    fn contains(self, entry: &ProblemClause, symbols: &Symbols) -> bool {
        let clause = entry.clause.literals.as_clause();
        match self {
            Self::All => true,
            Self::None => false,
            Self::Positive => clause.is_positive(symbols),
            Self::Negative => clause.is_negative(symbols),
            Self::Nonpositive => !clause.is_positive(symbols),
            Self::Goal => entry.goal,
            Self::Units => clause.length(symbols) == 1,
            Self::Ground => clause.is_ground(),
        }
    }
}

/// The moves between usable and sos that are in force.
#[derive(Clone, Debug, Default)]
pub struct Moves {
    /// Whether the input's own sos goes to usable first.
    pub afresh: bool,
    /// The clauses that then go from usable to sos.
    pub to_sos: Vec<ClauseKind>,
}

impl Moves {
    pub fn apply(&self, problem: &mut Problem) {
        if self.afresh {
            problem.move_clauses(List::Sos, List::Usable, |_, _| true);
        }
        problem.move_clauses(List::Usable, List::Sos, |entry, symbols| {
            self.to_sos.iter().any(|kind| kind.contains(entry, symbols))
        });
    }
}

/// Weight templates and a symbol order. They stay text until there is a problem, whose symbol
/// table they need, but they are known to read.
#[derive(Clone, Debug, Default)]
pub struct Terms {
    pub pick_given: Vec<String>,
    pub purge_gen: Vec<String>,
    pub ordering: Vec<String>,
    pub symbol_order: Option<Vec<String>>,
}

impl Terms {
    pub fn read(table: &DeTable<'_>, document: &mut Document) -> Terms {
        let mut terms = Terms::default();
        let weights = table.get("weights").and_then(|node| document.record(node, &[keys::WEIGHTS]));
        for (name, node) in weights.into_iter().flatten() {
            let templates =
                read_checked(node, document, |text| template(text, &mut Symbols::new()));
            let lists = match name.get_ref().as_ref() {
                "pick_given" => vec![&mut terms.pick_given],
                "purge_gen" => vec![&mut terms.purge_gen],
                "terms" => vec![&mut terms.ordering],
                _ => vec![&mut terms.pick_given, &mut terms.purge_gen],
            };
            lists.into_iter().for_each(|list| list.extend_from_slice(&templates));
        }
        terms.symbol_order = table
            .get("symbol_order")
            .map(|node| read_checked(node, document, |text| symbols_named(text, &Symbols::new())));
        terms
    }

    /// Lets `later` win. The first template that matches is used, so its templates go first.
    pub fn overlay(&mut self, later: &Terms) {
        self.pick_given.splice(..0, later.pick_given.iter().cloned());
        self.purge_gen.splice(..0, later.purge_gen.iter().cloned());
        self.ordering.splice(..0, later.ordering.iter().cloned());
        self.symbol_order = later.symbol_order.clone().or(self.symbol_order.take());
    }

    /// Adds them to a problem: over what its input says if `wins`, and else under it.
    pub fn apply(&self, problem: &mut Problem, wins: bool) {
        let Problem { weights, symbols, lex, .. } = problem;
        for (texts, list) in [
            (&self.pick_given, &mut weights.pick_given),
            (&self.purge_gen, &mut weights.purge_gen),
            (&self.ordering, &mut weights.terms),
        ] {
            let at = if wins { 0 } else { list.len() };
            list.splice(at..at, texts.iter().filter_map(|text| template(text, symbols).ok()));
        }
        if let Some(order) = self.symbol_order.as_ref().filter(|_| wins || lex.is_empty()) {
            let named = order.iter().filter_map(|text| symbols_named(text, symbols).ok());
            *lex = vec![named.flatten().collect()];
        }
    }
}

type Parsed<T> = Result<T, Vec<Diagnostic>>;

fn read_checked<T>(
    node: &Node<'_>,
    document: &mut Document,
    parse: impl Fn(&str) -> Parsed<T>,
) -> Vec<String> {
    let read = |node: &Node<'_>| {
        let text = document.string(node)?;
        for error in parse(text).err().into_iter().flatten() {
            document.report(node.span(), error);
        }
        Some(text.to_owned())
    };
    one_or_many(Some(node)).iter().filter_map(read).collect()
}

/// A profile means the same for every problem, so it is read with the standard operators.
fn template(text: &str, symbols: &mut Symbols) -> Parsed<WeightTemplate> {
    let read = read_template(&Source::new("", text), &mut Notation::default(), symbols)?;
    Ok(WeightTemplate { pattern: read.pattern, addend: read.addend })
}

/// The symbols of a problem that an entry of `symbol_order` stands for: a bare name at every
/// arity, or the root of a term such as `f(_,_)`.
fn symbols_named(text: &str, symbols: &Symbols) -> Parsed<Vec<Sym>> {
    let is_word = |character: char| character.is_alphanumeric() || "_$".contains(character);
    let is_operator = |character: char| !is_word(character) && !"()[],|\" ".contains(character);
    if !text.is_empty() && (text.chars().all(is_word) || text.chars().all(is_operator)) {
        let mut named: Vec<Sym> = symbols.iter().filter(|&sym| symbols.name(sym) == text).collect();
        named.extend(symbols.lookup(text, 0).filter(|sym| !named.contains(sym)));
        named.sort_by_key(|&sym| symbols.arity(sym));
        return Ok(named);
    }
    let mut own = Symbols::new();
    let (term, _) = read_term(&Source::new("", text), &mut Notation::default(), &mut own)?;
    let root = term.as_term().sym();
    Ok(root.and_then(|sym| symbols.lookup(&own.name(sym), own.arity(sym))).into_iter().collect())
}
