//! Tests of the Otter language through the crate's public interface.

mod clausification;
mod commands;
mod limits;
mod messages;
mod printing;
mod reading;
mod round_trip;
mod support;
