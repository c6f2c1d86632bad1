//! Which statements have which symbols.

use lontra_logic::{Sym, SymbolMap};

use crate::tptp::statement::{Role, Statement};

/// The symbols of some statements, for any number of selections among them.
#[derive(Clone, Debug)]
pub struct SymbolIndex {
    /// For each statement, its symbols other than equality, each once.
    contents: Lists<Sym>,
    /// For each symbol, the statements that have it.
    holders: Lists<u32>,
    /// Which of those lists belongs to a symbol.
    places: SymbolMap<u32>,
    /// The statements that are always selected: the goals, and those without a symbol.
    pub(super) roots: Vec<usize>,
    has_goal: bool,
}

/// Many short lists in one vector.
#[derive(Clone, Debug)]
struct Lists<T> {
    items: Vec<T>,
    /// Where each list starts, and where the last one ends.
    bounds: Vec<u32>,
}

impl<T> Lists<T> {
    fn get(&self, list: usize) -> &[T] {
        &self.items[self.bounds[list] as usize..self.bounds[list + 1] as usize]
    }
}

impl SymbolIndex {
    /// The index of these statements.
    pub fn of(statements: &[Statement]) -> SymbolIndex {
        let (mut contents, mut roots) = (Lists { items: Vec::new(), bounds: vec![0] }, Vec::new());
        for (index, statement) in statements.iter().enumerate() {
            let symbols = match statement.formula.written() {
                Some(written) => &written.symbols.get_or_init(|| symbols_of(statement))[..],
                None => &symbols_of(statement),
            };
            roots.extend((is_goal(statement) || symbols.is_empty()).then_some(index));
            contents.items.extend(symbols);
            contents.bounds.push(contents.items.len() as u32);
        }
        // A counting sort. Each bound first counts its list, and then moves from the list's end to its start.
        let (mut places, mut bounds) = (SymbolMap::new(u32::MAX), Vec::new());
        for &sym in &contents.items {
            let place = places.get_mut(sym);
            *place = (*place).min(bounds.len() as u32);
            bounds.resize(bounds.len().max(*place as usize + 1), 0);
            bounds[*place as usize] += 1;
        }
        bounds.push(0);
        (1..bounds.len()).for_each(|at| bounds[at] += bounds[at - 1]);
        let mut items = vec![0; contents.items.len()];
        for index in 0..statements.len() {
            for &sym in contents.get(index) {
                let bound = &mut bounds[*places.get(sym) as usize];
                *bound -= 1;
                items[*bound as usize] = index as u32;
            }
        }
        let has_goal = roots.iter().any(|&index| is_goal(&statements[index]));
        SymbolIndex { contents, holders: Lists { items, bounds }, places, roots, has_goal }
    }

    /// The number of statements.
    pub(super) fn len(&self) -> usize {
        self.contents.bounds.len() - 1
    }

    /// The symbols of a statement.
    pub(super) fn symbols(&self, statement: usize) -> &[Sym] {
        self.contents.get(statement)
    }

    /// For each statement, whether every selection has it. Without a goal, all are.
    pub(super) fn always_selected(&self) -> Vec<bool> {
        let mut selected = vec![!self.has_goal; self.len()];
        self.roots.iter().for_each(|&root| selected[root] = true);
        selected
    }

    /// The statements that have a symbol.
    pub(super) fn holders(&self, sym: Sym) -> &[u32] {
        self.holders.get(*self.places.get(sym) as usize)
    }
}

fn is_goal(statement: &Statement) -> bool {
    matches!(
        statement.role,
        Role::Conjecture | Role::NegatedConjecture | Role::Assumed("hypothesis")
    )
}

/// The symbols of a statement other than equality, each once.
fn symbols_of(statement: &Statement) -> Box<[Sym]> {
    let mut symbols: Vec<Sym> = statement.formula.symbols().collect();
    symbols.retain(|&sym| sym != Sym::EQUALS);
    symbols.sort_unstable();
    symbols.dedup();
    symbols.into()
}
