//! Reads the proof object that follows `initial_proof_object`: a list in Ivy's Lisp notation.
//!
//! ```text
//! ((1 (INPUT) (OR (NOT (P v0)) (Q (A))) NIL) ...)
//! ```

use lontra_logic::{Cell, InputClause, Sym, deep};

use super::fault::{Fault, Result};
use super::lexer::Lexer;
use super::lower::{Lowering, is_skolem_name};
use super::parser::{MAX_NESTING, too_deep};
use super::tree::{NodeId, Tree};
use crate::source::{Span, Spanned};

/// The name of the nodes that are Lisp lists. No atom has it.
const LIST: &str = "(";

pub(super) fn read(
    lexer: &mut Lexer<'_>,
    lowering: &mut Lowering<'_>,
) -> Result<Vec<Spanned<InputClause>>> {
    let mut tree = Tree::default();
    let object = parse(lexer, &mut tree)?;
    let step = |&step: &NodeId| {
        let value = clause(lowering, &tree, clause_of_step(&tree, step)?)?;
        Ok(Spanned { value, span: tree[step].span })
    };
    tree.arguments(object).iter().map(step).collect()
}

fn parse<'s>(lexer: &mut Lexer<'s>, tree: &mut Tree<'s>) -> Result<NodeId> {
    let (mut open, mut elements) = (Vec::new(), Vec::new());
    loop {
        lexer.skip_blanks();
        let (start, rest) = (lexer.at, lexer.rest());
        let span = Span::new(start, start + token_length(rest));
        lexer.at = span.end as usize;
        match (lexer.slice(span), open.last()) {
            (";", _) => lexer.skip_line(),
            ("(", _) if open.len() == MAX_NESTING => return Err(too_deep(span)),
            ("(", _) => open.push((span, elements.len())),
            (_, None) => {
                lexer.at = start;
                return Err(malformed(span, "a proof object must follow `initial_proof_object`"));
            }
            ("", Some(&(opening, _))) => {
                return Err(malformed(opening, "this `(` is never closed"));
            }
            (")", Some(&(opening, first))) => {
                let list = tree.add(LIST.into(), &elements[first..], opening.to(span));
                elements.truncate(first);
                elements.push(list);
                open.pop();
                if open.is_empty() {
                    return Ok(list);
                }
            }
            (atom, _) => elements.push(tree.add(atom.into(), &[], span)),
        }
    }
}

fn token_length(rest: &str) -> usize {
    let quoted = rest.strip_prefix('"').and_then(|inside| inside.find('"'));
    let ends_atom = |character: char| character.is_whitespace() || "();".contains(character);
    quoted.map_or_else(|| rest.find(ends_atom).map_or(rest.len(), |end| end.max(1)), |end| end + 2)
}

fn malformed(span: Span, message: &str) -> Fault {
    Fault::new(span, message).help("its form is `((1 (INPUT) (OR (P v0) (NOT (Q (A)))) NIL) ...)`")
}

/// The name and arguments of `(NAME ...)`.
fn application<'t>(tree: &'t Tree<'_>, id: NodeId) -> Option<(&'t str, &'t [NodeId])> {
    let (&head, arguments) = tree.arguments(id).split_first()?;
    (tree[head].name != LIST).then(|| (&*tree[head].name, arguments))
}

fn clause_of_step(tree: &Tree<'_>, step: NodeId) -> Result<NodeId> {
    let &[_, justification, clause, ..] = tree.arguments(step) else {
        return Err(malformed(tree[step].span, "a step needs a number, a rule and a clause"));
    };
    match application(tree, justification) {
        Some(("INPUT" | "input" | "EQ-AXIOM" | "eq-axiom", _)) => Ok(clause),
        _ => Err(malformed(tree[justification].span, "the rule must be `(INPUT)` or `(EQ-AXIOM)`")),
    }
}

fn clause(lowering: &mut Lowering<'_>, tree: &Tree<'_>, root: NodeId) -> Result<InputClause> {
    let mut unvisited = vec![root];
    while let Some(id) = unvisited.pop() {
        let (positive, atom) = match application(tree, id) {
            Some(("OR" | "or", &[left, right])) => {
                unvisited.extend([right, left]);
                continue;
            }
            Some(("NOT" | "not", &[atom])) => (false, atom),
            _ => (true, id),
        };
        let start = Cell::open(&mut lowering.cells, Sym::sign(positive));
        push_atom(lowering, tree, atom)?;
        Cell::close(&mut lowering.cells, start);
    }
    let (literals, variable_names) = lowering.take_clause();
    Ok(InputClause { literals, variable_names, attributes: Vec::new() })
}

fn push_atom(lowering: &mut Lowering<'_>, tree: &Tree<'_>, atom: NodeId) -> Result<()> {
    let truth = match application(tree, atom).unwrap_or((&tree[atom].name, &[])) {
        ("TRUE" | "true", []) => true,
        ("FALSE" | "false", []) => false,
        _ if tree[atom].name == LIST => return push_term(lowering, tree, atom),
        _ => return Err(malformed(tree[atom].span, "a variable is used as a literal")),
    };
    Cell::open(&mut lowering.cells, Sym::boolean(truth));
    Ok(())
}

fn push_term(lowering: &mut Lowering<'_>, tree: &Tree<'_>, id: NodeId) -> Result<()> {
    if tree[id].name != LIST {
        let var = lowering.number(&tree[id].name);
        lowering.cells.push(Cell::variable(var));
        return Ok(());
    }
    let Some((name, arguments)) = application(tree, id) else {
        return Err(malformed(tree[id].span, "a term must start with a symbol"));
    };
    let sym = lowering.symbols.intern(name, arguments.len());
    if is_skolem_name(name) {
        lowering.symbols.mark_skolem(sym);
    }
    let start = Cell::open(&mut lowering.cells, sym);
    for &argument in arguments {
        deep(|| push_term(lowering, tree, argument))?;
    }
    Cell::close(&mut lowering.cells, start);
    Ok(())
}
