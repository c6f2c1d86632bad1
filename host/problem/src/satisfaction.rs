//! Whether a model satisfies a clause, fast enough to ask about every clause of a search.
//!
//! The clause is compiled to a program for a stack machine. Each value on the stack is a whole column:
//! one element for each assignment of the first few variables. So a table is looked up in a tight loop,
//! and only the remaining variables are counted through one assignment at a time.

use lontra_logic::{Clause, Head, Role, Symbols, Term, Var};

use crate::model::{Element, Model, SymbolKind, next_tuple};

/// The most elements in a column, and on the whole stack.
const MOST_ROWS: usize = 256;
const MOST_ELEMENTS: usize = 1 << 20;

enum Instruction<'a> {
    /// Pushes the values of the variable with this index.
    Variable(usize),
    /// Pushes one element.
    Element(Element),
    /// Replaces so many arguments, the first of them on top, by their entry in a table.
    Apply(&'a [Element], usize),
    /// Replaces two values by 1 where they are equal, and by 0 elsewhere.
    Equal,
    /// Pops the truth values of an atom, which satisfy the clause where they are this one.
    Literal(Element),
}

#[derive(Default)]
struct Program<'a> {
    instructions: Vec<Instruction<'a>>,
    variables: Vec<Var>,
}

impl Model {
    /// Whether a clause is true for all values of its variables. It is `None` if that depends on a
    /// symbol without a table, or if `must_stop`, which is asked now and then, has ended the work.
    pub fn satisfies(
        &self,
        clause: Clause<'_>,
        symbols: &Symbols,
        must_stop: &mut dyn FnMut() -> bool,
    ) -> Option<bool> {
        let (mut program, mut is_whole) = (Program::default(), true);
        for literal in clause.proper_literals(symbols) {
            let start = program.instructions.len();
            if program.add_atom(literal.atom(), self, symbols).is_some() {
                program.instructions.push(Instruction::Literal(literal.is_positive().into()));
            } else {
                program.instructions.truncate(start);
                is_whole = false;
            }
        }
        program.run(self.size, must_stop).filter(|&holds| holds || is_whole)
    }
}

impl<'a> Program<'a> {
    /// Fails if a symbol has no value. A numeral without a table names that element.
    fn add_atom(&mut self, atom: Term<'_>, model: &'a Model, symbols: &Symbols) -> Option<()> {
        let apply =
            |sym, kind| model.table(sym, kind).map(|it| Instruction::Apply(&it.values, it.arity));
        for cell in atom.cells()[1..].iter().rev() {
            let instruction = match cell.head() {
                Head::Var(variable) => Instruction::Variable(self.index_of(variable)),
                Head::Sym(sym) => apply(sym, SymbolKind::Function)
                    .or_else(|| model.named_by(sym).map(Instruction::Element))?,
            };
            self.instructions.push(instruction);
        }
        let predicate = atom.sym()?;
        let is_equality = symbols.role(predicate) == Role::Equality;
        self.instructions.push(if is_equality {
            Instruction::Equal
        } else {
            apply(predicate, SymbolKind::Predicate)?
        });
        Some(())
    }

    fn index_of(&mut self, variable: Var) -> usize {
        self.variables.iter().position(|&known| known == variable).unwrap_or_else(|| {
            self.variables.push(variable);
            self.variables.len() - 1
        })
    }

    fn run(&self, size: usize, must_stop: &mut dyn FnMut() -> bool) -> Option<bool> {
        let most_rows = MOST_ROWS.min(MOST_ELEMENTS / self.instructions.len().max(1));
        let (mut columns, mut rows) = (Vec::<Vec<Element>>::new(), 1);
        while columns.len() < self.variables.len() && rows * size <= most_rows {
            columns.iter_mut().for_each(|column| *column = column.repeat(size));
            columns.push((0..rows * size).map(|row| (row / rows) as Element).collect());
            rows *= size;
        }
        let (mut others, mut stack) = (vec![0; self.variables.len() - columns.len()], Vec::new());
        let mut is_satisfied = vec![false; rows];
        loop {
            is_satisfied.fill(false);
            for instruction in &self.instructions {
                if must_stop() {
                    return None;
                }
                instruction.execute(
                    &mut stack,
                    (&columns, &others),
                    &mut is_satisfied,
                    size as Element,
                );
            }
            let holds = is_satisfied.iter().all(|&row| row);
            if !holds || !next_tuple(&mut others, size as Element) {
                return Some(holds);
            }
        }
    }
}

impl Instruction<'_> {
    /// The first variables have their `columns`, and each of the `others` has one value.
    fn execute(
        &self,
        stack: &mut Vec<Element>,
        (columns, others): (&[Vec<Element>], &[Element]),
        is_satisfied: &mut [bool],
        size: Element,
    ) {
        let (rows, end) = (is_satisfied.len(), stack.len());
        match *self {
            Instruction::Variable(index) if index < columns.len() => stack.extend(&columns[index]),
            Instruction::Variable(index) => stack.resize(end + rows, others[index - columns.len()]),
            Instruction::Element(element) | Instruction::Apply(&[element], 0) => {
                stack.resize(end + rows, element)
            }
            Instruction::Apply(table, arity) => {
                for later in 0..arity as u32 - 1 {
                    let stride = size.pow(later + 1);
                    let start = end - arity * rows;
                    let (places, above) = stack[start..].split_at_mut(rows);
                    places
                        .iter_mut()
                        .zip(&above[later as usize * rows..])
                        .for_each(|(place, value)| *place += stride * value);
                }
                stack.truncate(end - (arity - 1) * rows);
                stack[end - arity * rows..]
                    .iter_mut()
                    .for_each(|place| *place = table[*place as usize]);
            }
            Instruction::Equal => {
                let (right, left) = stack[end - 2 * rows..].split_at_mut(rows);
                right
                    .iter_mut()
                    .zip(left)
                    .for_each(|(right, left)| *right = (right == left).into());
                stack.truncate(end - rows);
            }
            Instruction::Literal(wanted) => {
                is_satisfied
                    .iter_mut()
                    .zip(stack.drain(end - rows..))
                    .for_each(|(row, value)| *row |= value == wanted);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use lontra_logic::{ClauseBuf, Sym, TermBuf};
    use lontra_syntax::tptp::Formula;

    use super::*;
    use crate::{Evaluator, Table};

    fn applied(
        sym: Sym,
        depth: u32,
        symbols: &Symbols,
        functions: &[Sym],
        random: &mut Rng,
    ) -> TermBuf {
        let argument = |_| match depth == 0 || random.bool() {
            true => TermBuf::variable(Var(random.u32(..7))),
            false => applied(
                functions[random.usize(..functions.len())],
                depth - 1,
                symbols,
                functions,
                random,
            ),
        };
        let arguments: Vec<_> = (0..symbols.arity(sym)).map(argument).collect();
        TermBuf::apply(sym, arguments.iter().map(TermBuf::as_term))
    }

    #[test]
    fn it_agrees_with_the_evaluator_of_formulas() {
        let (mut random, mut symbols, mut verdicts) =
            (Rng::with_seed(1), Symbols::default(), [0; 2]);
        let functions: Vec<_> = (0..4).map(|arity| symbols.intern("f", arity)).collect();
        let predicates = [symbols.intern("p", 0), symbols.intern("p", 2), Sym::EQUALS];
        for _ in 0..1000 {
            let size = random.usize(1..=3);
            let mut table = |symbol, kind, bound: usize| {
                let arity = symbols.arity(symbol);
                let values =
                    (0..size.pow(arity as u32)).map(|_| random.u32(..bound as u32)).collect();
                Table { symbol, kind, arity, values }
            };
            let mut tables: Vec<_> =
                functions.iter().map(|&it| table(it, SymbolKind::Function, size)).collect();
            tables.extend(predicates[..2].iter().map(|&it| table(it, SymbolKind::Predicate, 2)));
            let (model, mut clause) = (Model::new(size, tables), ClauseBuf::new());
            for _ in 0..random.usize(..6) {
                let atom =
                    applied(predicates[random.usize(..3)], 2, &symbols, &functions, &mut random);
                clause.push(random.bool(), atom.as_term());
            }
            let formula = Formula::of_clause(clause.as_clause()).closed();
            let expected = Evaluator::new(&model, &symbols, &mut || false).holds(&formula);
            assert_eq!(model.satisfies(clause.as_clause(), &symbols, &mut || false), expected);
            verdicts[usize::from(expected.unwrap())] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
    }
}
