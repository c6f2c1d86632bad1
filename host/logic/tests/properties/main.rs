//! Seeded property tests: each algorithm against its definition, each index against a linear scan.

mod indexes;
mod orderings;
mod random;
mod substitutions;
mod terms;
