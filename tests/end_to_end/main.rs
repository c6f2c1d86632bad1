//! Tests that run the program. They share one binary, since linking is slow: one module per topic.

#[cfg(unix)]
mod around_the_loop;
mod backjumping;
mod browser;
mod calculus;
#[cfg(unix)]
mod campaigns;
mod clausification;
mod command_line;
mod documents;
mod fringe_rules;
#[cfg(unix)]
mod frozen_extensions;
mod includes;
mod input_errors;
#[cfg(unix)]
mod interaction;
mod ladr_links;
mod learning;
mod limits;
#[cfg(unix)]
mod manual;
mod models;
mod otter_agreement;
mod output;
#[cfg(unix)]
mod outputs;
mod patterns;
#[cfg(unix)]
mod pictures;
#[cfg(unix)]
mod plugins;
mod portfolio_verdicts;
#[cfg(unix)]
mod process;
mod profiles;
mod proofs;
mod prover9;
mod rules;
mod schedules;
mod script_failures;
mod script_values;
mod scripts;
mod shipped_campaigns;
mod shipped_scripts;
mod shortcuts;
mod sorts;
mod splitting;
#[cfg(unix)]
mod starters;
mod statuses;
mod supplied_hints;
mod support;
mod tptp;
mod tuning;
mod verdicts;
mod workbench;
