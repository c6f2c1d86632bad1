//! Why some operands and operators do not make a term.

use crate::characters::is_special_name;
use crate::formula::is_quantifier;
use crate::operators::Operators;
use crate::read::fault::{Fault, excerpt};
use crate::read::precedence::{Failure, Item, Use};
use crate::read::tree::Tree;
use crate::source::Span;

/// Connectives of other languages, and ours.
const FOREIGN: &[(&[&str], &str)] = &[
    (&["~", "!", "not", "NOT"], "-"),
    (&["&&", "/\\", "and", "AND"], "&"),
    (&["||", "\\/", "or", "OR"], "|"),
    (&["=>", "==>", "-->", "implies"], "->"),
    (&["<=>", "<==>", "<-->", "iff"], "<->"),
    (&["<>", "/=", "~=", "\\="], "!="),
    (&["forall", "All", "ALL"], "all"),
    (&["exist", "some", "Exists", "EXISTS"], "exists"),
];

/// The items between two punctuation marks.
pub(in crate::read) struct Sequence<'a> {
    pub items: &'a [Item],
    pub tree: &'a Tree<'a>,
    pub text: &'a str,
    pub operators: &'a Operators,
}

impl Sequence<'_> {
    fn shown(&self, span: Span) -> String {
        excerpt(&self.text[span.range()])
    }

    fn name(&self, item: &Item) -> Option<&str> {
        self.tree[item.node].bare_name()
    }

    pub fn is_symbolic_operator(&self, item: &Item) -> bool {
        item.declarations.any() && self.name(item).is_some_and(is_special_name)
    }

    pub fn explain(&self, failure: Failure) -> Fault {
        match failure {
            Failure::Clash(outer, inner) => self.clash(outer, inner),
            Failure::Order => self.misplaced_quantifier().unwrap_or_else(|| self.disorder()),
        }
    }

    fn clash(&self, outer: Use, inner: Use) -> Fault {
        let name = |(index, _): Use| self.shown(self.items[index].span);
        let declaration =
            |used: Use| format!("`op({}, {}, {})`", used.1.precedence, used.1.fixity, name(used));
        let declared = match (declaration(outer), declaration(inner)) {
            (first, second) if first == second => format!("{first} does not associate"),
            (first, second) => format!("an operand of {first} cannot be built with {second}"),
        };
        let message = format!("`{}` and `{}` need parentheses here", name(outer), name(inner));
        Fault::new(self.items[outer.0.max(inner.0)].span, message)
            .help(format!("{declared}: add parentheses to show the grouping"))
    }

    fn misplaced_quantifier(&self) -> Option<Fault> {
        let quantifies = |pair: &[Item]| self.name(&pair[0]).is_some_and(is_quantifier);
        let index = self.items.windows(2).position(quantifies)?;
        let (quantifier, variable) = (self.items[index], self.items[index + 1]);
        let start =
            format!("{} {}", self.shown(quantifier.span), excerpt(&self.tree[variable.node].name));
        Some(if self.name(&variable).is_none() {
            Fault::new(variable.span, "a variable and then a space must follow the quantifier")
                .help(format!("write `{start} (...)`, with a space before the `(`"))
        } else if index == 0 {
            Fault::new(variable.span, format!("a formula is missing after `{start}`"))
        } else {
            Fault::new(quantifier.span, "a quantified formula needs parentheses as an operand")
                .help(format!("put parentheses around its whole scope: `({start} (...))`"))
        })
    }

    /// For a sequence that starts with a quantifier and has more than one item in its body.
    pub fn unclear_scope(&self) -> Fault {
        let is_variable =
            |item: &&Item| self.name(item).is_some() && !self.is_symbolic_operator(item);
        let mut body = self.items.iter().take_while(is_variable).count().min(self.items.len() - 1);
        if self.items[body].declarations.infix.is_some()
            && self.name(&self.items[body]) != Some("-")
        {
            body -= 1;
        }
        let body = body.clamp(1, self.items.len() - 1);
        let prefix = self.shown(self.items[0].span.to(self.items[body - 1].span));
        let scope = self.items[body].span.to(self.items[self.items.len() - 1].span);
        let shown = self.shown(scope);
        Fault::new(scope, format!("the scope of the quantifier `{prefix}` needs parentheses")).help(
            format!("write `{prefix} ({shown})`, or put parentheses around the quantified part"),
        )
    }

    /// Finds the first place where an operator or an operand is missing.
    fn disorder(&self) -> Fault {
        let mut has_operand = false;
        for (index, item) in self.items.iter().enumerate() {
            let declared = item.declarations;
            match has_operand {
                true if declared.infix.is_some() => has_operand = false,
                true if declared.postfix.is_some() => {}
                true => return self.neighbours(&self.items[index - 1], item),
                false if declared.prefix.is_some() => {}
                false if self.is_symbolic_operator(item) => return self.no_operand(item, "before"),
                false => has_operand = true,
            }
        }
        self.no_operand(&self.items[self.items.len() - 1], "after")
    }

    fn no_operand(&self, operator: &Item, side: &str) -> Fault {
        let name = self.shown(operator.span);
        let fault = Fault::new(operator.span, format!("an operand is missing {side} `{name}`"));
        match name.as_str() {
            "->" => fault.help("for clauses in sequent notation, `set(input_sequent).` first"),
            "'" => fault.help("a name in single quotes must be closed on its line"),
            _ => fault.help("add the operand, or remove the operator"),
        }
    }

    /// Two operands with no operator between them.
    fn neighbours(&self, left: &Item, right: &Item) -> Fault {
        let functor = &self.tree[right.node].name;
        let written = &self.text[right.span.range()];
        let applied = written.strip_prefix(&**functor).is_some_and(|rest| rest.starts_with('('));
        if applied && self.operators.get(functor, 2).is_some() {
            let span =
                Span::new(right.span.start as usize, right.span.start as usize + functor.len());
            let name = excerpt(functor);
            return Fault::new(span, format!("the operator `{name}` needs a space before `(`"))
                .help(format!(
                    "write `{name} (`: without the space it is applied like a function"
                ));
        }
        let undeclared = self.undeclared(right, applied).or_else(|| self.undeclared(left, false));
        undeclared
            .or_else(|| written.starts_with('(').then(|| self.spaced_functor(left))?)
            .unwrap_or_else(|| {
                let (first, second) = (self.shown(left.span), self.shown(right.span));
                Fault::new(right.span, format!("nothing joins `{first}` and `{second}`"))
                    .help("a period, a comma or an operator is missing between them")
            })
    }

    /// For an item whose name seems meant as an operator, but is not one.
    fn undeclared(&self, item: &Item, applied: bool) -> Option<Fault> {
        let name = if applied { &self.tree[item.node].name } else { self.name(item)? };
        let shown = excerpt(name);
        let fault = Fault::new(item.span, format!("`{shown}` is not an operator here"));
        if let Some((_, ours)) = FOREIGN.iter().find(|(names, _)| names.contains(&name)) {
            return Some(fault.help(format!("write `{ours}` in its place")));
        }
        if !is_special_name(name) {
            return None;
        }
        let declared = |name| self.operators.declarations(name).any();
        let mut halves = (1..name.len().min(16)).filter_map(|at| name.split_at_checked(at));
        Some(match halves.rfind(|&(first, second)| declared(first) && declared(second)) {
            Some((first, second)) => fault.help(format!(
                "signs that touch make one name: write `{first} {second}`, with a space"
            )),
            None => fault.help(format!("declare it first, as in `op(400, xfx, {shown}).`")),
        })
    }

    fn spaced_functor(&self, functor: &Item) -> Option<Fault> {
        let name = excerpt(self.name(functor).filter(|_| !self.is_symbolic_operator(functor))?);
        let fault = Fault::new(functor.span, format!("there is a space between `{name}` and `(`"));
        Some(fault.help(format!("remove the space: `{name}(...)`")))
    }

    /// For a comma inside the grouping parentheses that follow these items.
    pub fn comma_in_group(&self, comma: Span) -> Fault {
        self.items.last().and_then(|last| self.spaced_functor(last)).unwrap_or_else(|| {
            Fault::new(comma, "this comma is not between the arguments of a symbol")
                .help("write `f(a,b)` for an application and `[a,b]` for a list")
        })
    }

    /// The warning for `- -p`, which Otter reads as the constant `-` minus `p`.
    #[inline]
    pub fn sign_as_constant(&self, operand: usize) -> Option<Fault> {
        let (item, next) = (&self.items[operand], self.items.get(operand + 1)?);
        item.declarations.prefix.and(next.declarations.prefix)?;
        let (first, second) = (self.shown(item.span), self.shown(next.span));
        let message = format!("`{first}` is read as a constant here, and `{second}` as infix");
        let help = format!("for two prefix operators write `{first}({second}...)`");
        Some(Fault::new(item.span, message).help(help).into_warning())
    }
}
