//! The types and functions that scripts see. `docs/scripts.md` lists them all.

mod clause;
mod problem;
mod search;
mod setup;
mod term;

use std::any::TypeId;
use std::sync::{Arc, LazyLock};

use rhai::{Dynamic, EvalAltResult, FuncRegistration, Module, RhaiNativeFunc, Variant};

pub(super) use self::clause::ClauseValue;
use self::clause::LiteralValue;
pub(super) use self::problem::{ProblemValue, ProofValue};
pub(super) use self::search::SosValue;
use self::search::StatisticsValue;
pub(super) use self::term::TermValue;
use super::frame::Frame;
use crate::inspect::Answer;

/// The result of anything that Rhai runs.
pub(super) type Outcome<T> = Result<T, Box<EvalAltResult>>;

/// The functions keep nothing and reach the search through the [`Frame`], so all scripts share them.
pub(super) static API: LazyLock<Api<Arc<Module>>> = LazyLock::new(|| {
    let mut api = Api { module: Module::new(), properties: Vec::new(), functions: Vec::new() };
    clause::register(&mut api);
    term::register(&mut api);
    problem::register(&mut api);
    search::register(&mut api);
    setup::register(&mut api);
    Api { module: Arc::new(api.module), properties: api.properties, functions: api.functions }
});

/// A module, with the names in it for messages about misspelt ones.
pub(super) struct Api<M = Module> {
    pub module: M,
    /// Each with the name of its type.
    properties: Vec<(&'static str, &'static str)>,
    functions: Vec<&'static str>,
}

/// A type of ours, as scripts see it.
trait Viewed: Variant + Clone {
    const NAME: &'static str;

    /// What `print` shows.
    fn text(&self, frame: &mut Frame<'_>) -> Answer<String>;
}

impl<M> Api<M> {
    pub fn properties(&self, owner: &str) -> impl Iterator<Item = &'static str> {
        self.properties
            .iter()
            .filter(move |&&(name, _)| name == owner)
            .map(|&(_, property)| property)
    }

    pub fn functions(&self) -> impl Iterator<Item = &str> {
        self.functions.iter().copied()
    }
}

impl Api {
    fn add_type<T: Viewed>(&mut self) {
        self.module.set_custom_type::<T>(T::NAME);
        for name in ["to_string", "to_debug", "print", "debug"] {
            FuncRegistration::new(name).set_into_module(&mut self.module, |value: &mut T| {
                framed(|frame| value.text(frame))
            });
        }
    }

    /// Adds `value.name`, which may also be written `value.name()`.
    fn property<T: Viewed, R: Variant + Clone>(
        &mut self,
        name: &'static str,
        get: impl Fn(&T, &mut Frame<'_>) -> Answer<R> + Copy + Send + Sync + 'static,
    ) {
        let get = move |value: &mut T| framed(|frame| get(value, frame));
        FuncRegistration::new_getter(name).set_into_module(&mut self.module, get);
        FuncRegistration::new(name).set_into_module(&mut self.module, get);
        self.properties.push((T::NAME, name));
    }

    /// Adds `value.name(argument)`.
    fn method<T: Viewed, A: Variant + Clone, R: Variant + Clone>(
        &mut self,
        name: &'static str,
        call: impl Fn(&T, A, &mut Frame<'_>) -> Answer<R> + Send + Sync + 'static,
    ) {
        self.function(name, move |value: &mut T, argument: A| {
            framed(|frame| call(value, argument, frame))
        });
    }

    /// Adds `value[index]`.
    fn indexer<T: Viewed, A: Variant + Clone, R: Variant + Clone>(
        &mut self,
        get: impl Fn(&T, A, &mut Frame<'_>) -> Answer<R> + Send + Sync + 'static,
    ) {
        let get = move |value: &mut T, index: A| framed(|frame| get(value, index, frame));
        FuncRegistration::new_index_getter().set_into_module(&mut self.module, get);
    }

    /// Adds `==` and `!=`. Rhai's own answer for other types is always "different".
    fn equality<T: Viewed, U: Variant + Clone>(
        &mut self,
        equal: impl Fn(&T, &U, &mut Frame<'_>) -> Answer<bool> + Copy + Send + Sync + 'static,
    ) {
        for (name, wanted) in [("==", true), ("!=", false)] {
            let test =
                move |ours: &T, other: &U| framed(|frame| Ok(equal(ours, other, frame)? == wanted));
            let operator = || FuncRegistration::new(name);
            operator().set_into_module(&mut self.module, move |ours: &mut T, other: U| {
                test(ours, &other)
            });
            if TypeId::of::<T>() != TypeId::of::<U>() {
                operator().set_into_module(&mut self.module, move |other: U, ours: T| {
                    test(&ours, &other)
                });
            }
        }
    }

    fn function<A: 'static, const N: usize, const X: bool, R: Variant + Clone, const F: bool>(
        &mut self,
        name: &'static str,
        function: impl RhaiNativeFunc<A, N, X, R, F> + Send + Sync + 'static,
    ) {
        FuncRegistration::new(name).set_into_module(&mut self.module, function);
        self.functions.push(name);
    }
}

#[inline]
fn framed<R>(read: impl FnOnce(&mut Frame<'_>) -> Answer<R>) -> Outcome<R> {
    Frame::with(read).map_err(Into::into)
}

/// The value, or `()`.
fn optional(value: Option<impl Variant + Clone>) -> Dynamic {
    value.map_or(Dynamic::UNIT, Dynamic::from)
}

fn array(values: impl IntoIterator<Item = impl Variant + Clone>) -> rhai::Array {
    values.into_iter().map(Dynamic::from).collect()
}

/// The text of a value of one of our types.
pub(super) fn describe(value: &Dynamic) -> Option<String> {
    fn text<T: Viewed>(value: &Dynamic) -> Option<String> {
        let value = value.read_lock::<T>()?;
        Some(Frame::with(|frame| value.text(frame)).unwrap_or_else(|_| T::NAME.to_owned()))
    }
    let kinds = [text::<ClauseValue>, text::<LiteralValue>, text::<TermValue>, text::<SosValue>];
    let more = [text::<ProblemValue>, text::<ProofValue>, text::<StatisticsValue>];
    kinds.into_iter().chain(more).find_map(|text| text(value))
}

/// The type of a value, for a message: "a string", "an array".
pub(super) fn kind_of(value: &Dynamic) -> String {
    let name = value.type_name();
    type_name(API.module.get_custom_type_display_by_name(name).unwrap_or(name))
}

/// Rhai's name for a type, in our words.
pub(super) fn type_name(name: &str) -> String {
    match name {
        "()" => "`()`".to_owned(),
        "i64" => "an int".to_owned(),
        "f64" => "a float".to_owned(),
        "array" => "an array".to_owned(),
        "Fn" => "a function".to_owned(),
        "sos" => "sos".to_owned(),
        "statistics" => "`statistics()`".to_owned(),
        other => format!("a {other}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reference_names_every_property_and_function() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/scripts.md");
        let reference = std::fs::read_to_string(path).unwrap();
        let names = API.properties.iter().map(|&(_, name)| name).chain(API.functions());
        let is_listed =
            |name: &&str| ["`", "("].iter().any(|end| reference.contains(&format!("`{name}{end}")));
        assert_eq!(names.filter(|name| !is_listed(name)).collect::<Vec<_>>(), [""; 0]);
    }
}
