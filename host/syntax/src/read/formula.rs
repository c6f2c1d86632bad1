//! Turns a syntax tree into a [`Formula`].

use lontra_logic::{Cell, Var, deep};

use super::fault::{Fault, Result, excerpt};
use super::lower::{Binding, Lowering};
use super::tree::{NodeId, Tree};
use crate::formula::{Connective, Formula, QUANTIFIED, is_quantifier};

pub(super) fn lower(lowering: &mut Lowering<'_>, tree: &Tree<'_>, root: NodeId) -> Result<Formula> {
    let mut walk = Walk { lowering, tree, binders: Vec::new() };
    walk.formula(root)?;
    let (term, variable_names) = lowering.take_term();
    Ok(Formula { term, variable_names })
}

struct Walk<'a, 'l> {
    lowering: &'a mut Lowering<'l>,
    tree: &'a Tree<'a>,
    /// For each variable, how many of the enclosing quantifiers bind its name.
    binders: Vec<u32>,
}

impl<'a> Walk<'a, '_> {
    fn formula(&mut self, id: NodeId) -> Result<()> {
        let node = &self.tree[id];
        deep(|| match Connective::of(&node.name, node.arity()) {
            Some(Connective::And | Connective::Or) => self.chain(id),
            Some(Connective::Quantified) => self.quantified(id),
            Some(_) => {
                let start = self.open(&node.name, node.arity());
                self.tree.arguments(id).iter().try_for_each(|&part| self.formula(part))?;
                Cell::close(&mut self.lowering.cells, start);
                Ok(())
            }
            None => self.atom(id),
        })
    }

    fn open(&mut self, name: &str, arity: usize) -> usize {
        Cell::open(&mut self.lowering.cells, self.lowering.symbols.intern(name, arity))
    }

    /// A conjunction or disjunction, regrouped to the right.
    fn chain(&mut self, id: NodeId) -> Result<()> {
        let name = &self.tree[id].name;
        let operands: Vec<NodeId> = self.tree.chain(id, name).collect();
        let mut starts = Vec::new();
        for (index, &operand) in operands.iter().enumerate() {
            if index + 1 < operands.len() {
                starts.push(self.open(name, 2));
            }
            self.formula(operand)?;
        }
        starts.into_iter().for_each(|start| Cell::close(&mut self.lowering.cells, start));
        Ok(())
    }

    fn quantified(&mut self, id: NodeId) -> Result<()> {
        let (prefix, body) = self.prefix(id)?;
        let groups = prefix.chunk_by(|first, second| first.0 == second.0);
        let start = self.open(QUANTIFIED, groups.clone().count() + prefix.len() + 1);
        for group in groups {
            self.open(group[0].0, 0);
            self.lowering.cells.extend(group.iter().map(|&(_, var)| Cell::variable(var)));
        }
        self.formula(body)?;
        prefix.iter().for_each(|(_, var)| self.binders[var.0 as usize] -= 1);
        Cell::close(&mut self.lowering.cells, start);
        Ok(())
    }

    /// Binds the variables of directly nested quantifiers. Returns them, and what they govern.
    fn prefix(&mut self, mut id: NodeId) -> Result<(Vec<(&'a str, Var)>, NodeId)> {
        let (tree, mut prefix) = (self.tree, Vec::new());
        while let (QUANTIFIED, [names @ .., body]) = (&*tree[id].name, tree.arguments(id)) {
            let (mut quantifier, outer) = (None, prefix.len());
            for &name in names {
                match (tree[name].bare_name(), quantifier) {
                    (Some(word), _) if is_quantifier(word) => quantifier = Some(word),
                    (Some(name), Some(quantifier)) => prefix.push((quantifier, self.bind(name))),
                    _ => return Err(self.malformed(name)),
                }
            }
            if prefix.len() == outer {
                return Err(self.malformed(id));
            }
            id = *body;
        }
        Ok((prefix, id))
    }

    fn bind(&mut self, name: &str) -> Var {
        let var = self.lowering.number(name);
        self.binders.resize(self.binders.len().max(var.0 as usize + 1), 0);
        self.binders[var.0 as usize] += 1;
        var
    }

    fn malformed(&self, id: NodeId) -> Fault {
        Fault::new(self.tree[id].span, "a quantifier must be followed by the names that it binds")
            .help("write `all x y (...)` or `exists x (...)`")
    }

    fn atom(&mut self, id: NodeId) -> Result<()> {
        let node = &self.tree[id];
        if node.is("#", 2) {
            let fault =
                Fault::new(node.span, "a formula has no attributes, so `#` is a predicate here");
            self.lowering
                .warnings
                .push(fault.help("only clauses take `# label(...)`").into_warning());
        }
        // A proposition is never a variable, whatever its name.
        if node.arity() == 0 {
            return self.lowering.push_term(self.tree, id, Binding::Nothing);
        }
        let start = self.lowering.cells.len();
        self.lowering.push_term(self.tree, id, Binding::Quantifiers(&self.binders))?;
        self.warn_of_free_name(id, start);
        Ok(())
    }

    /// A name that no quantifier binds is a constant, even if it is spelt like a variable.
    fn warn_of_free_name(&mut self, atom: NodeId, start: usize) {
        let Lowering { cells, symbols, notation, warnings, .. } = &mut *self.lowering;
        let constants = cells[start..].iter().filter(|cell| cell.size() == 1);
        let mut names = constants.filter_map(|cell| Some(symbols.name(cell.sym()?)));
        if let Some(name) = names.find(|name| notation.is_variable_name(name))
            && notation.seen.free.insert((*name).into())
        {
            let name = excerpt(&name);
            let message = format!("no quantifier binds `{name}`, so it is a constant");
            let help = format!("if it is meant as a variable, write `all {name} (...)`");
            warnings.push(Fault::new(self.tree[atom].span, message).help(help).into_warning());
        }
    }
}
