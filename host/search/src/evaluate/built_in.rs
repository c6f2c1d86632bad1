//! The built-in evaluable functions and predicates.
//!
//! Where C would trap or wrap (overflow, division by zero, a shift outside 0 to 63, a float that is
//! not finite), the term has no value and stays as it is.

use std::cmp::Ordering;

use lontra_logic::order::Lexical;
use lontra_logic::{Sym, Term};

use super::Evaluation;
use crate::Flag;
use crate::hooks::{Evaluate, HookResult, Value};

macro_rules! operations {
    ($($variant:ident $name:literal / $arity:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Operation { $($variant),* }

        impl Operation {
            pub const ALL: &[Operation] = &[$(Operation::$variant),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            pub fn arity(self) -> usize {
                [$($arity),*][self as usize]
            }
        }
    };
}

operations! {
    Sum "$SUM"/2, Product "$PROD"/2, Difference "$DIFF"/2, Quotient "$DIV"/2, Remainder "$MOD"/2,
    Equal "$EQ"/2, Unequal "$NE"/2, Less "$LT"/2, AtMost "$LE"/2, Greater "$GT"/2, AtLeast "$GE"/2,
    FloatSum "$FSUM"/2, FloatProduct "$FPROD"/2, FloatDifference "$FDIFF"/2, FloatQuotient "$FDIV"/2,
    FloatEqual "$FEQ"/2, FloatUnequal "$FNE"/2, FloatLess "$FLT"/2, FloatAtMost "$FLE"/2,
    FloatGreater "$FGT"/2, FloatAtLeast "$FGE"/2,
    BitAnd "$BIT_AND"/2, BitOr "$BIT_OR"/2, BitXor "$BIT_XOR"/2, BitNot "$BIT_NOT"/1,
    ShiftLeft "$SHIFT_LEFT"/2, ShiftRight "$SHIFT_RIGHT"/2, IntToBits "$INT_TO_BITS"/1, BitsToInt "$BITS_TO_INT"/1,
    True "$T"/0, False "$F"/0, And "$AND"/2, Or "$OR"/2, Truth "$TRUE"/1, Not "$NOT"/1, If "$IF"/3,
    Identical "$ID"/2, Different "$LNE"/2, LexLess "$LLT"/2, LexAtMost "$LLE"/2, LexGreater "$LGT"/2,
    LexAtLeast "$LGE"/2, Occurs "$OCCURS"/2, VariableOccurs "$VOCCURS"/2, VariableFree "$VFREE"/2,
    SameShape "$RENAME"/2, IsAtomic "$ATOMIC"/1, IsInteger "$INT"/1, IsBits "$BITS"/1, IsVariable "$VAR"/1,
    IsGround "$GROUND"/1, NextClauseNumber "$NEXT_CL_NUM"/0, UniqueNumber "$UNIQUE_NUM"/0, Output "$OUT"/1,
}

/// The name and arity of each built-in evaluable function and predicate.
pub fn built_in_functions() -> impl Iterator<Item = (&'static str, usize)> {
    Operation::ALL.iter().map(|operation| (operation.name(), operation.arity()))
}

/// Whether this is the name and arity of a built-in evaluable function or predicate.
pub fn is_built_in(name: &str, arity: usize) -> bool {
    built_in_functions().any(|function| function == (name, arity))
}

impl Operation {
    /// Whether it can have a value when an argument is not a constant.
    #[inline]
    pub fn takes_terms(self) -> bool {
        self as usize >= Operation::If as usize
    }

    /// Whether its value depends on nothing but the term, and it has no effect.
    #[inline]
    pub fn is_pure(self) -> bool {
        !matches!(self, Operation::NextClauseNumber | Operation::UniqueNumber | Operation::Output)
    }
}

/// The built-in functions, with the one piece of state that they have.
#[derive(Clone, Debug, Default)]
pub(crate) struct BuiltIns {
    unique_numbers: i64,
}

impl Evaluate for BuiltIns {
    #[inline]
    fn evaluate(
        &mut self,
        function: usize,
        call: Term<'_>,
        evaluation: &mut Evaluation<'_>,
    ) -> HookResult<Option<Value>> {
        let operation = Operation::ALL[function];
        let mut args = call.args();
        let constant = match (args.next(), args.next()) {
            (None, _) => self.nullary(operation, evaluation),
            (Some(a), None) => unary(operation, a, evaluation),
            (Some(a), Some(b)) => binary(operation, a, b, evaluation),
        };
        Ok(constant.map(Value::Constant))
    }
}

impl BuiltIns {
    fn nullary(&mut self, operation: Operation, values: &mut Evaluation<'_>) -> Option<Sym> {
        match operation {
            Operation::NextClauseNumber => Some(values.integer(values.next_clause.0.into())),
            Operation::UniqueNumber => {
                self.unique_numbers += 1;
                Some(values.integer(self.unique_numbers))
            }
            _ => None,
        }
    }
}

fn unary(operation: Operation, a: Term<'_>, values: &mut Evaluation<'_>) -> Option<Sym> {
    use Operation::*;
    Some(match operation {
        BitNot => values.bits(!values.as_bits(a)?),
        IntToBits => values.bits(values.as_integer(a)? as u64),
        BitsToInt => values.integer(values.as_bits(a)? as i64),
        Truth => Sym::boolean(values.as_boolean(a)?),
        Not => Sym::boolean(!values.as_boolean(a)?),
        IsAtomic => Sym::boolean(a.constant().is_some()),
        IsInteger => Sym::boolean(values.as_integer(a).is_some()),
        IsBits => Sym::boolean(values.as_bits(a).is_some()),
        IsVariable => Sym::boolean(a.var().is_some()),
        IsGround => Sym::boolean(a.is_ground()),
        _ => return None,
    })
}

/// `$IF` and `$OUT` have no value here: they steer and watch the rewriter, which handles them.
#[inline]
fn binary(
    operation: Operation,
    a: Term<'_>,
    b: Term<'_>,
    values: &mut Evaluation<'_>,
) -> Option<Sym> {
    use Operation::*;
    Some(match operation {
        Sum | Product | Difference | Quotient | Remainder => {
            let (a, b) = (values.as_integer(a)?, values.as_integer(b)?);
            values.integer(match operation {
                Sum => a.checked_add(b)?,
                Product => a.checked_mul(b)?,
                Difference => a.checked_sub(b)?,
                Quotient => a.checked_div(b)?,
                _ => (b != 0).then(|| a.wrapping_rem(b))?,
            })
        }
        Equal | Unequal | Less | AtMost | Greater | AtLeast => {
            holds(operation, Some(values.as_integer(a)?.cmp(&values.as_integer(b)?)))
        }
        FloatSum | FloatProduct | FloatDifference | FloatQuotient => {
            let (a, b) = (values.as_float(a)?, values.as_float(b)?);
            values.float(match operation {
                FloatSum => a + b,
                FloatProduct => a * b,
                FloatDifference => a - b,
                _ => a / b,
            })?
        }
        FloatEqual | FloatUnequal | FloatLess | FloatAtMost | FloatGreater | FloatAtLeast => {
            holds(operation, values.as_float(a)?.partial_cmp(&values.as_float(b)?))
        }
        BitAnd => values.bits(values.as_bits(a)? & values.as_bits(b)?),
        BitOr => values.bits(values.as_bits(a)? | values.as_bits(b)?),
        BitXor => values.bits(values.as_bits(a)? ^ values.as_bits(b)?),
        ShiftLeft => {
            values.bits(values.as_bits(a)?.checked_shl(values.as_integer(b)?.try_into().ok()?)?)
        }
        ShiftRight => {
            values.bits(values.as_bits(a)?.checked_shr(values.as_integer(b)?.try_into().ok()?)?)
        }
        And => Sym::boolean(values.as_boolean(a)? & values.as_boolean(b)?),
        Or => Sym::boolean(values.as_boolean(a)? | values.as_boolean(b)?),
        Identical | Different | LexLess | LexAtMost | LexGreater | LexAtLeast => {
            let order_variables = values.options[Flag::LexOrderVars];
            let order =
                Lexical { precedence: values.precedence, symbols: values.symbols, order_variables };
            holds(operation, order.compare(a, b))
        }
        Occurs => Sym::boolean(b.contains(a)),
        VariableOccurs => Sym::boolean(a.var().is_some() && b.contains(a)),
        VariableFree => Sym::boolean(a.var().is_some() && !b.contains(a)),
        SameShape => Sym::boolean(a.has_shape_of(b)),
        _ => return None,
    })
}

/// The value of a comparison whose arguments are ordered like this, or not at all.
#[inline]
fn holds(comparison: Operation, order: Option<Ordering>) -> Sym {
    use Operation::*;
    Sym::boolean(match comparison {
        Equal | FloatEqual | Identical => order.is_some_and(Ordering::is_eq),
        Less | FloatLess | LexLess => order.is_some_and(Ordering::is_lt),
        AtMost | FloatAtMost | LexAtMost => order.is_some_and(Ordering::is_le),
        Greater | FloatGreater | LexGreater => order.is_some_and(Ordering::is_gt),
        AtLeast | FloatAtLeast | LexAtLeast => order.is_some_and(Ordering::is_ge),
        _ => !order.is_some_and(Ordering::is_eq),
    })
}
