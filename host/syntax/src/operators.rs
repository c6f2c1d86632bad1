//! The table of infix, prefix and postfix operators.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

/// Where an operator (`f`) stands. An `x` operand binds more tightly; a `y` operand may tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    /// Infix, not associating.
    Xfx,
    /// Infix, associating to the right.
    Xfy,
    /// Infix, associating to the left.
    Yfx,
    /// Prefix, not repeating.
    Fx,
    /// Prefix, repeating.
    Fy,
    /// Postfix, not repeating.
    Xf,
    /// Postfix, repeating.
    Yf,
}

impl Fixity {
    /// Every fixity with its two names in an `op` command.
    pub const NAMED: [(Fixity, &'static str, &'static str); 7] = [
        (Self::Xfx, "xfx", "infix"),
        (Self::Xfy, "xfy", "infix_right"),
        (Self::Yfx, "yfx", "infix_left"),
        (Self::Fx, "fx", "prefix"),
        (Self::Fy, "fy", "prefix_assoc"),
        (Self::Xf, "xf", "postfix"),
        (Self::Yf, "yf", "postfix_assoc"),
    ];

    /// The fixity with this name.
    pub fn named(name: &str) -> Option<Fixity> {
        let found = Self::NAMED.iter().find(|&&(_, short, long)| name == short || name == long);
        found.map(|&(fixity, ..)| fixity)
    }

    /// Whether a chain of such operators groups from the left.
    pub(crate) fn associates_left(self) -> bool {
        matches!(self, Self::Yfx | Self::Yf)
    }

    /// Whether a chain of such operators groups from the right.
    pub(crate) fn associates_right(self) -> bool {
        matches!(self, Self::Xfy | Self::Fy)
    }
}

impl fmt::Display for Fixity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Self::NAMED[*self as usize].1)
    }
}

/// One declaration of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    /// From 1 to 999. An operator of higher precedence is nearer to the root.
    pub precedence: u16,
    /// Where it stands.
    pub fixity: Fixity,
}

impl Operator {
    /// The precedence that a whole term, an argument or a list element may have.
    pub(crate) const LOOSEST: u16 = 1000;

    /// The highest precedence of the left operand.
    pub(crate) fn left(self) -> u16 {
        self.precedence.saturating_sub(u16::from(!self.fixity.associates_left()))
    }

    /// The highest precedence of the right operand.
    pub(crate) fn right(self) -> u16 {
        self.precedence.saturating_sub(u16::from(!self.fixity.associates_right()))
    }
}

/// What one name is declared as. It is never both prefix and postfix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Declarations {
    pub infix: Option<Operator>,
    pub prefix: Option<Operator>,
    pub postfix: Option<Operator>,
}

impl Declarations {
    pub fn any(self) -> bool {
        self != Self::default()
    }

    /// Whether an operand can follow the name.
    pub fn takes_right_operand(self) -> bool {
        self.infix.is_some() || self.prefix.is_some()
    }

    /// The declaration for a symbol of this name and arity.
    pub fn of_arity(self, arity: usize) -> Option<Operator> {
        match arity {
            1 => self.prefix.or(self.postfix),
            2 => self.infix,
            _ => None,
        }
    }
}

/// The operator table. The default holds Otter's predeclared operators. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Operators(Arc<Table>);

#[derive(Clone, Debug)]
struct Table {
    by_name: FxHashMap<Box<str>, Declarations>,
    /// By first byte. It spares most names the hashing.
    starts_an_operator: [bool; 256],
}

const PREDECLARED: &[(u16, Fixity, &[&str])] = &[
    (800, Fixity::Xfy, &["#"]),
    (800, Fixity::Xfx, &["->", "<->"]),
    (790, Fixity::Xfy, &["|"]),
    (780, Fixity::Xfy, &["&"]),
    (700, Fixity::Xfx, &["=", "!=", "<", ">", "<=", ">=", "==", "=/=", "@<", "@>", "@<=", "@>="]),
    (500, Fixity::Xfy, &["+"]),
    (500, Fixity::Xfx, &["-"]),
    (500, Fixity::Fx, &["+", "-"]),
    (400, Fixity::Xfy, &["*"]),
    (400, Fixity::Xfx, &["/"]),
    (300, Fixity::Xfx, &["mod"]),
    (300, Fixity::Xf, &["'"]),
];

impl Default for Operators {
    fn default() -> Self {
        let table = Table { by_name: FxHashMap::default(), starts_an_operator: [false; 256] };
        let mut operators = Operators(Arc::new(table));
        for &(precedence, fixity, names) in PREDECLARED {
            for name in names {
                operators.declare(name, Operator { precedence, fixity });
            }
        }
        operators
    }
}

impl Operators {
    /// Declares `name`, in place of its earlier declaration of the same arity.
    pub fn declare(&mut self, name: &str, operator: Operator) {
        let table = Arc::make_mut(&mut self.0);
        table.starts_an_operator[first_byte(name)] = true;
        let entry = table.by_name.entry(name.into()).or_default();
        match operator.fixity {
            Fixity::Xfx | Fixity::Xfy | Fixity::Yfx => entry.infix = Some(operator),
            Fixity::Fx | Fixity::Fy => (entry.prefix, entry.postfix) = (Some(operator), None),
            Fixity::Xf | Fixity::Yf => (entry.prefix, entry.postfix) = (None, Some(operator)),
        }
    }

    /// The declaration of the symbol with this name and arity.
    pub fn get(&self, name: &str, arity: usize) -> Option<Operator> {
        self.declarations(name).of_arity(arity)
    }

    #[inline]
    pub(crate) fn declarations(&self, name: &str) -> Declarations {
        if !self.0.starts_an_operator[first_byte(name)] {
            return Declarations::default();
        }
        self.0.by_name.get(name).copied().unwrap_or_default()
    }
}

fn first_byte(name: &str) -> usize {
    name.bytes().next().map_or(0, usize::from)
}
