//! Lontra's own format: declarations, then one step a line.
//!
//! ```text
//! lontra proof 1
//! equality =
//! 1 input : (e * ?x) = ?x
//! 2 input : ~((e * a) = a)
//! 3 instantiate 1 ?x := a : (e * a) = a
//! 4 resolve 2.1 3.1 : []
//! end
//! ```

use super::Line;
use crate::proof::{
    Clause, Format, Literal, Meanings, Place, Proof, Rule, Step, Symbol, may_be_equality,
};
use crate::term::{Substitution, Term, Terms};
use crate::verdict::Rejection;

type Result<T, E = String> = std::result::Result<T, E>;

/// The most digits that a bit string may be padded to.
const WIDEST_BITS: usize = 1000;

pub fn read(
    (start, version): Line<'_>,
    body: &[Line<'_>],
    terms: &mut Terms,
) -> Result<Proof, Rejection> {
    if version != "1" {
        let message =
            format!("this proof has version {version} of the format, which needs a newer Lontra");
        return Err(Rejection::at(start, message));
    }
    let (mut meanings, mut steps) = (Meanings::default(), Vec::new());
    for &(line, rest) in body.iter().filter(|(_, it)| !it.is_empty() && !it.starts_with('%')) {
        let mut parser = Parser { rest, terms };
        let read = match rest.starts_with(|first: char| first.is_ascii_digit()) {
            true => parser.step(line).map(|step| steps.push(step)),
            false => parser.declaration(&mut meanings),
        };
        read.and_then(|()| parser.end()).map_err(|message| Rejection::at(line, message))?;
    }
    Ok(Proof { format: Format::Saved, line: start, meanings, steps })
}

/// A term that waits for more.
enum Open {
    /// `NAME(`, and the arguments so far.
    Call(String, Vec<Term>),
    /// `(`
    Bracket,
    /// `(TERM NAME`
    Infix(Term, String),
}

struct Parser<'a> {
    rest: &'a str,
    terms: &'a mut Terms,
}

impl<'a> Parser<'a> {
    fn declaration(&mut self, meanings: &mut Meanings) -> Result<()> {
        match self.word()? {
            "equality" => match self.name()? {
                name if may_be_equality(&name) => drop(meanings.equalities.insert(name)),
                name => return Err(format!("no input language reads `{name}` as equality")),
            },
            "evaluable" => drop(meanings.evaluables.insert(self.symbol()?, self.name()?)),
            "rank" => drop(meanings.ranks.insert(self.symbol()?, self.number()?)),
            "default_rank" => meanings.default_rank = self.number()?,
            "special_unary" => drop(meanings.special_unary.insert(self.name()?)),
            "float_format" => meanings.float_format = Some(self.name()?),
            "bit_width" => meanings.bit_width = self.number()?.min(WIDEST_BITS),
            other => return Err(format!("`{other}` starts neither a step nor a declaration")),
        }
        Ok(())
    }

    fn step(&mut self, line: usize) -> Result<Step> {
        let number = self.number()?;
        let rule = match self.word()? {
            "input" => Rule::Input,
            "clausify" => Rule::Clausify,
            "tautology" => Rule::Tautology,
            "assume" => Rule::Assume,
            "discharge" => Rule::Discharge(self.number()?, self.literal()?),
            "define" => Rule::Define,
            "name" => Rule::Name(self.number()?, self.number()?),
            "instantiate" => Rule::Instantiate(self.number()?, self.substitution()?),
            "propositional" => Rule::Propositional(self.number()?),
            "resolve" => Rule::Resolve(self.place()?, self.place()?),
            "paramodulate" => Rule::Paramodulate(self.place()?, self.place()?),
            "rewrite" => Rule::Rewrite(self.place()?, self.place()?, self.substitution()?),
            "flip" => Rule::Flip(self.place()?),
            "evaluate" => {
                let place = self.place()?;
                let is_ordered = self.accept("ordering");
                Rule::Evaluate(place, is_ordered.then(|| self.several(Self::term)).transpose()?)
            }
            "oracle" => Rule::Oracle(self.place()?, self.term()?),
            "trust" => Rule::Trust(self.name()?, self.several(Self::number)?),
            other => return Err(format!("there is no rule `{other}`")),
        };
        let clause = self.accept(":").then(|| self.clause()).transpose()?;
        Ok(Step { line, number, rule, clause })
    }

    /// All that stands before the clause.
    fn several<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut found = Vec::new();
        while !self.is_before(&[':']) {
            found.push(read(self)?);
        }
        Ok(found)
    }

    fn substitution(&mut self) -> Result<Substitution> {
        let bindings = self.several(|parser| {
            parser.expect("?")?;
            let name = parser.word()?;
            parser.expect(":=")?;
            let binding = (parser.terms.variable(name), parser.term()?);
            parser.accept(",");
            Ok(binding)
        })?;
        Ok(bindings.into_iter().collect())
    }

    /// `STEP.LITERAL.ARGUMENT...`, counted from 1.
    fn place(&mut self) -> Result<Place> {
        let word = self.word()?;
        let numbers: Option<Vec<usize>> = word.split('.').map(|it| it.parse().ok()).collect();
        match numbers.as_deref() {
            Some([step, position @ ..]) if !position.is_empty() && !position.contains(&0) => {
                let path = position[1..].iter().map(|argument| argument - 1).collect();
                Ok(Place { step: *step, literal: position[0] - 1, path })
            }
            _ => Err(format!("`{word}` is not a position such as 7.1.2")),
        }
    }

    fn clause(&mut self) -> Result<Clause> {
        let mut literals = Vec::new();
        if self.accept("[]") {
            return Ok(literals);
        }
        while literals.is_empty() || self.accept("|") {
            literals.push(self.literal()?);
        }
        Ok(literals)
    }

    /// A positive literal needs no brackets around an infix atom.
    fn literal(&mut self) -> Result<Literal> {
        let is_positive = !self.accept("~");
        let mut atom = self.term()?;
        if is_positive && !self.is_before(&['|', ':']) {
            let (name, right) = (self.name()?, self.term()?);
            atom = self.terms.apply(name, &[atom, right]);
        }
        Ok(Literal { is_positive, atom })
    }

    fn term(&mut self) -> Result<Term> {
        let mut open = Vec::new();
        loop {
            let mut term = self.leaf(&mut open)?;
            loop {
                let (name, arguments) = match open.pop() {
                    None => return Ok(term),
                    Some(Open::Bracket) => break open.push(Open::Infix(term, self.name()?)),
                    Some(Open::Infix(left, name)) => (name, vec![left, term]),
                    Some(Open::Call(name, mut arguments)) => {
                        arguments.push(term);
                        if self.accept(",") {
                            break open.push(Open::Call(name, arguments));
                        }
                        (name, arguments)
                    }
                };
                self.expect(")")?;
                term = self.terms.apply(name, &arguments);
            }
        }
    }

    /// The next variable or constant. The terms that start before it are opened.
    fn leaf(&mut self, open: &mut Vec<Open>) -> Result<Term> {
        loop {
            if self.accept("(") {
                open.push(Open::Bracket);
            } else if self.accept("?") {
                return self.word().map(|name| self.terms.variable(name));
            } else {
                let name = self.name()?;
                let Some(rest) = self.rest.strip_prefix('(') else {
                    return Ok(self.terms.apply(name, &[]));
                };
                self.rest = rest;
                open.push(Open::Call(name, Vec::new()));
            }
        }
    }

    fn symbol(&mut self) -> Result<Symbol> {
        Ok((self.name()?, self.number()?))
    }

    /// A word, or anything in backquotes.
    fn name(&mut self) -> Result<String> {
        if !self.accept("`") {
            return self.word().map(str::to_owned);
        }
        let (mut name, mut characters) = (String::new(), self.rest.chars());
        loop {
            match characters.next().ok_or("a backquote is never closed")? {
                '`' => break,
                '\\' => name.extend(characters.next().map(|escaped| match escaped {
                    'n' => '\n',
                    'r' => '\r',
                    other => other,
                })),
                other => name.push(other),
            }
        }
        self.rest = characters.as_str();
        Ok(name)
    }

    fn number(&mut self) -> Result<usize> {
        let word = self.word()?;
        word.parse().map_err(|_| format!("`{word}` is not a number"))
    }

    fn word(&mut self) -> Result<&'a str> {
        self.rest = self.rest.trim_start();
        let end = self.rest.find(|it: char| it.is_whitespace() || "(),|:`".contains(it));
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        if word.is_empty() {
            return Err(self.missing("a name or number"));
        }
        self.rest = rest;
        Ok(word)
    }

    /// Whether the line ends here or goes on with one of these characters.
    fn is_before(&self, characters: &[char]) -> bool {
        self.rest.trim_start().chars().next().is_none_or(|next| characters.contains(&next))
    }

    fn accept(&mut self, text: &str) -> bool {
        self.rest.trim_start().strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.accept(text) { Ok(()) } else { Err(self.missing(&format!("`{text}`"))) }
    }

    fn end(&self) -> Result<()> {
        if self.is_before(&[]) { Ok(()) } else { Err(self.missing("the end of the line")) }
    }

    fn missing(&self, what: &str) -> String {
        match self.rest.trim_start().chars().take(20).collect::<String>() {
            next if next.is_empty() => format!("expected {what}, but the line ends"),
            next => format!("expected {what} before `{next}`"),
        }
    }
}
