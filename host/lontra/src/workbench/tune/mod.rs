//! Tuning: a search for a better profile on some problems, judged on others that it never saw.

mod bench;
mod classes;
mod cover;
mod extension;
mod journal;
mod mutation;
mod runner;
mod single;
mod space;
mod stable;
mod team;
mod trials;
mod tuning;
mod writing;

pub use self::journal::{Entrant, Journal};
pub use self::runner::{Explanation, Runner};
pub use self::space::Dimension;
pub use self::tuning::{Goal, Tuned, Tuning};
pub use self::writing::{Base, Writer};
