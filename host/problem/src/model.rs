//! A finite interpretation: a table for each function and predicate.

use lontra_logic::Sym;

/// An element of a domain of `n` elements is a number from 0 to `n - 1`.
pub type Element = u32;

/// Whether a symbol names a function or a predicate. A constant is a function without arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum SymbolKind {
    /// Its values are elements.
    Function,
    /// Its values are 0 for false and 1 for true.
    Predicate,
}

/// The interpretation of one symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Table {
    /// The symbol.
    pub symbol: Sym,
    /// How the problem uses it. A symbol that is used in both ways has two tables.
    pub kind: SymbolKind,
    /// The number of its arguments.
    pub arity: usize,
    /// The value for each tuple of arguments. The last argument varies fastest.
    pub values: Vec<Element>,
}

/// A finite interpretation. Equality is the identity, and has no table.
///
/// ```
/// use lontra_logic::Symbols;
/// use lontra_problem::{Model, SymbolKind, Table};
///
/// let minus = Symbols::new().intern("minus", 2);
/// let values = vec![0, 2, 1, 1, 0, 2, 2, 1, 0];
/// let model = Model::new(3, vec![Table { symbol: minus, kind: SymbolKind::Function, arity: 2, values }]);
/// assert_eq!(model.value(minus, SymbolKind::Function, &[0, 1]), Some(2));
/// assert_eq!(model.value(minus, SymbolKind::Predicate, &[0, 1]), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Model {
    /// The number of elements, which is at least 1.
    pub size: usize,
    /// The tables.
    pub tables: Vec<Table>,
}

impl Model {
    /// The interpretation with these tables over a domain of this size.
    pub fn new(size: usize, tables: Vec<Table>) -> Model {
        Model { size, tables }
    }

    /// The table of a symbol, if it is interpreted.
    pub fn table(&self, symbol: Sym, kind: SymbolKind) -> Option<&Table> {
        self.place(symbol, kind).map(|place| &self.tables[place])
    }

    pub(crate) fn place(&self, symbol: Sym, kind: SymbolKind) -> Option<usize> {
        self.tables.iter().position(|table| table.symbol == symbol && table.kind == kind)
    }

    /// The element that a numeral names, if the domain has it.
    pub(crate) fn named_by(&self, numeral: Sym) -> Option<Element> {
        let element = Element::try_from(numeral.as_small_integer()?).ok()?;
        ((element as usize) < self.size).then_some(element)
    }

    /// The value of a symbol at these arguments, if it is interpreted.
    pub fn value(&self, symbol: Sym, kind: SymbolKind, arguments: &[Element]) -> Option<Element> {
        let index = arguments.iter().fold(0, |index, &it| index * self.size + it as usize);
        self.table(symbol, kind)?.values.get(index).copied()
    }
}

/// Moves `tuple` to the arguments of the next entry of a table over `size` elements. After the last
/// entry it returns false, with all places 0 again.
#[inline]
pub fn next_tuple(tuple: &mut [Element], size: u32) -> bool {
    for place in tuple.iter_mut().rev() {
        *place += 1;
        if *place < size {
            return true;
        }
        *place = 0;
    }
    false
}
