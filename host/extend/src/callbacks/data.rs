//! The values that pass between a search and the callbacks.

use serde_json::Value;

use super::views::{ClauseCopy, TermCopy};

/// An argument or a result of a callback.
#[derive(Clone)]
#[non_exhaustive]
pub enum Data {
    /// What JSON can hold. `null` is a script's `()`.
    Plain(Value),
    /// A float, which unlike JSON's need not be finite.
    Float(f64),
    /// A clause.
    Clause(ClauseCopy),
    /// A term.
    Term(TermCopy),
    /// Several values. As a term, they are a list.
    List(Vec<Data>),
    /// A term that applies the function with this name to some arguments.
    Application(String, Vec<Data>),
    /// Values by name.
    Record(Vec<(&'static str, Data)>),
}

impl Data {
    /// No value.
    pub const NONE: Data = Data::Plain(Value::Null);

    pub(super) fn plain(value: impl Into<Value>) -> Data {
        Data::Plain(value.into())
    }

    pub(super) fn is_none(&self) -> bool {
        matches!(self, Data::Plain(Value::Null))
    }

    pub(super) fn as_plain(&self) -> &Value {
        if let Data::Plain(value) = self { value } else { &Value::Null }
    }

    pub(super) fn as_number(&self) -> Option<f64> {
        if let Data::Float(number) = self { Some(*number) } else { self.as_plain().as_f64() }
    }

    /// What it is, for a message.
    pub(super) fn kind(&self) -> String {
        match self {
            Data::Plain(Value::Null) => "nothing".to_owned(),
            Data::Plain(value) => format!("{:.200}", value.to_string()),
            Data::Float(number) => format!("{number:?}"),
            Data::Clause(_) => "a clause".to_owned(),
            Data::Term(_) | Data::Application(..) => "a term".to_owned(),
            Data::List(_) => "a list".to_owned(),
            Data::Record(_) => "a record".to_owned(),
        }
    }
}
