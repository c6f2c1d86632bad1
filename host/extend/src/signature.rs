//! The types of evaluable functions, and the register of the names that extensions declare.

use lontra_logic::{Symbols, Term};
use lontra_search::{bits_value, float_value, is_built_in};

use crate::inspect::{Answer, is_name, suggest};

/// The type of an argument or result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Int,
    Float,
    Bool,
    Bits,
    String,
    Term,
}

impl Type {
    const NAMED: [(Type, &'static str); 6] = [
        (Type::Int, "int"),
        (Type::Float, "float"),
        (Type::Bool, "bool"),
        (Type::Bits, "bits"),
        (Type::String, "string"),
        (Type::Term, "term"),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].1
    }

    fn parse(word: &str) -> Answer<Type> {
        let found = Self::NAMED.iter().find(|&&(_, name)| name == word);
        found.map(|&(kind, _)| kind).ok_or_else(|| {
            let names = Self::NAMED.map(|(_, name)| name);
            suggest(format!("`{word}` is not one of the types {}", names.join(", ")), word, names)
        })
    }

    /// Whether the term is a value of this type.
    #[inline]
    pub fn admits(self, term: Term<'_>, symbols: &Symbols) -> bool {
        match self {
            Type::Int => term.constant().is_some_and(|sym| symbols.as_integer(sym).is_some()),
            Type::Float => float_value(term, symbols).is_some(),
            Type::Bool => term.sym().is_some_and(|sym| sym.as_boolean().is_some()),
            Type::Bits => bits_value(term, symbols).is_some(),
            Type::String => term.constant().is_some(),
            Type::Term => true,
        }
    }
}

/// The types of a function, as in `int, int -> int`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Signature {
    pub parameters: Vec<Type>,
    pub result: Type,
}

impl Signature {
    fn parse(text: &str) -> Answer<Signature> {
        let (parameters, result) = text
            .split_once("->")
            .ok_or_else(|| format!("`{text}` is not a signature such as `int, int -> int`"))?;
        let parameters = parameters.trim();
        let bare = parameters.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let parameters = match bare.unwrap_or(parameters).trim() {
            "" => Vec::new(),
            list => list.split(',').map(|word| Type::parse(word.trim())).collect::<Answer<_>>()?,
        };
        Ok(Signature { parameters, result: Type::parse(result.trim())? })
    }

    /// Whether the arguments of `call` have the declared types.
    #[inline]
    pub fn admits(&self, call: Term<'_>, symbols: &Symbols) -> bool {
        self.parameters.iter().zip(call.args()).all(|(kind, arg)| kind.admits(arg, symbols))
    }
}

/// The functions and queues declared so far, each with the extension that declared it.
#[derive(Debug, Default)]
pub(crate) struct Register {
    functions: Vec<(String, usize, String)>,
    queues: Vec<(String, String)>,
}

impl Register {
    pub fn add_function(&mut self, owner: &str, name: &str, signature: &str) -> Answer<Signature> {
        let signature = Signature::parse(signature)?;
        let arity = signature.parameters.len();
        if !is_name(name) || name.parse::<i64>().is_ok() {
            return Err(format!("`{name}` cannot be the name of a function"));
        }
        let is_special = ["$ans", "$Ans", "$ANS"].iter().any(|prefix| name.starts_with(prefix));
        if is_special || is_built_in(name, arity) || Symbols::new().lookup(name, arity).is_some() {
            return Err(format!("`{name}` is built in, so a function cannot have that name"));
        }
        if let Some((.., other)) = self.functions.iter().find(|f| f.0 == name && f.1 == arity) {
            return Err(format!("the function `{name}` is already declared by {other}"));
        }
        self.functions.push((name.to_owned(), arity, owner.to_owned()));
        Ok(signature)
    }

    pub fn add_queue(&mut self, owner: &str, name: &str) -> Answer<()> {
        if let Some((_, other)) = self.queues.iter().find(|(known, _)| known == name) {
            return Err(format!("the queue `{name}` is already declared by {other}"));
        }
        self.queues.push((name.to_owned(), owner.to_owned()));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signatures_are_read_with_or_without_parentheses() {
        let expected = Signature { parameters: vec![Type::Bits, Type::Term], result: Type::Bool };
        assert_eq!(Signature::parse("bits,term->bool").as_ref(), Ok(&expected));
        assert_eq!(Signature::parse(" (bits, term) -> bool ").as_ref(), Ok(&expected));
        assert_eq!(Signature::parse("-> int").unwrap().parameters, []);
        assert!(Signature::parse("int, int").unwrap_err().contains("not a signature"));
        assert!(Signature::parse("flaot -> int").unwrap_err().ends_with("did you mean `float`?"));
    }
}
