//! The search as a hook sees it, and the one way in which this crate calls the host.

use std::ffi::{CStr, CString};
use std::marker::PhantomData;
use std::ptr;

use crate::{Clause, ClauseId, Symbol, abi};

/// Calls a function of the host with the handle of the present call.
macro_rules! ask {
    ($host:expr, $function:ident $(, $argument:expr)*) => {{
        let host: $crate::Host<'_> = $host;
        // SAFETY: a `Host` lives only within the call that it stands for, on its thread, and so do
        // all handles, which only the host makes. Other pointers come from live references.
        unsafe { (host.api.$function)(host.call $(, $argument)*) }
    }};
}
pub(crate) use ask;

/// The search, for the length of one call of a hook.
///
/// A request that the host cannot meet, such as an unknown name, makes the hook fail with the
/// host's message when it returns.
///
/// ```
/// # use lontra_plugin::{Clause, Result};
/// fn on_given(_: &mut (), clause: Clause<'_>) -> Result<()> {
///     let host = clause.host();
///     if host.statistic("sos_size") > 10_000 {
///         host.assign("max_weight", clause.weight() + 2);
///     }
///     Ok(())
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Host<'a> {
    pub(crate) api: &'static abi::Api,
    pub(crate) call: *mut abi::Call,
    /// Invariant, so that handles of different calls never mix.
    lifetime: PhantomData<*mut &'a ()>,
}

impl<'a> Host<'a> {
    /// # Safety
    ///
    /// `call` must be the handle of the running hook, which must outlast `'a`.
    pub(crate) unsafe fn new(api: &'static abi::Api, call: *mut abi::Call) -> Self {
        Host { api, call, lifetime: PhantomData }
    }

    /// Writes a line to standard error.
    pub fn print(self, line: &str) {
        ask!(self, print, c_text(line).as_ptr());
    }

    /// A counter, such as `given`, `generated`, `kept` or `sos_size`.
    pub fn statistic(self, name: &str) -> u64 {
        ask!(self, statistic, c_text(name).as_ptr())
    }

    /// The value of a parameter, or 1 or 0 for a flag.
    pub fn option(self, name: &str) -> i32 {
        ask!(self, option, c_text(name).as_ptr())
    }

    /// Changes a parameter or flag when the hook returns.
    pub fn assign(self, name: &str, value: i32) {
        ask!(self, assign, c_text(name).as_ptr(), value);
    }

    /// Ends the search once the present given clause is done.
    pub fn stop(self, message: &str) {
        ask!(self, stop, c_text(message).as_ptr());
    }

    /// The clause with this number, even if it was deleted.
    pub fn clause(self, id: ClauseId) -> Option<Clause<'a>> {
        Clause::new(self, ask!(self, clause, id.get()))
    }

    /// In `init`, the clauses of the problem, each with the name of its list.
    pub fn input(self) -> impl Iterator<Item = (&'a str, Clause<'a>)> {
        (0..).map_while(move |index| {
            let mut list = ptr::null();
            let clause = Clause::new(self, ask!(self, input, index, &mut list))?;
            Some((self.text(list)?, clause))
        })
    }

    /// The symbol with this name and arity. It stays valid for the whole search.
    pub fn symbol(self, name: &str, arity: usize) -> Symbol {
        Symbol(ask!(self, symbol, c_text(name).as_ptr(), arity))
    }

    /// A string that the host returned.
    pub(crate) fn text(self, text: abi::Text) -> Option<&'a str> {
        // SAFETY: the host's strings end with a zero and last until the hook returns.
        (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) })?.to_str().ok()
    }
}

/// A text as C wants it, which cannot hold a zero.
pub(crate) fn c_text(text: &str) -> CString {
    CString::new(text).or_else(|_| CString::new(text.replace('\0', "\u{fffd}"))).unwrap_or_default()
}
