//! Lontra: a first-order theorem prover.
