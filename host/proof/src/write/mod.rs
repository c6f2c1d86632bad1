//! The writers of an [`Expansion`](crate::Expansion).

mod hints;
mod object;
mod saved;
mod tstp;

pub use self::hints::hints;
pub use self::object::{ObjectType, proof_object};
pub use self::saved::{saved_problem, saved_proof};
use crate::Error;
pub use tstp::Derivation;

/// Terms are shared in an expansion and not in a text, so a writer counts the symbols that it is
/// about to write, and gives up before they fill the memory.
struct Allowance(usize);

impl Allowance {
    fn new() -> Allowance {
        Allowance(1 << 27)
    }

    fn spend(&mut self, symbols: usize) -> Result<(), Error> {
        self.0 = self.0.checked_sub(symbols).ok_or(Error::TooLarge)?;
        Ok(())
    }
}
